import re
import shlex

import pytest
from typer.main import get_command
from typer.testing import CliRunner

from amtsblatt.cli.app import build_app

APP = build_app()
COMMANDS = get_command(APP).commands


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example_with_options_that_exist(name):
    text = CliRunner().invoke(APP, [name, "--help"]).stdout.replace("\\\n", " ")
    examples = re.findall(rf"amtsblatt {name}\b.*", text.partition("Example")[2])

    assert examples
    known = {option for p in COMMANDS[name].params for option in (*p.opts, *p.secondary_opts)}
    used = {word for line in examples for word in shlex.split(line) if word.startswith("--")}
    assert used <= known
