import pytest
import typer
from typer.testing import CliRunner

from amtsblatt.cli.app import build_app


@pytest.mark.parametrize("command", typer.main.get_command(build_app()).commands)
def test_every_commands_help_has_an_example(command):
    result = CliRunner().invoke(build_app(), [command, "--help"])
    assert f"amtsblatt {command}" in result.stdout.partition("\n")[2]


def test_the_version_is_told():
    assert CliRunner().invoke(build_app(), ["--version"]).stdout.startswith("amtsblatt 0.")
