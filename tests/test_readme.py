"""Follows the README word for word, in a folder that looks like a fresh clone."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture
def clone(samples, sample_data, tmp_path):
    shutil.copytree(samples[0].parent, tmp_path / "raw")
    shutil.copytree(
        sample_data, tmp_path / "extracted", ignore=shutil.ignore_patterns(".amtsblatt")
    )
    for name in ("Makefile", "pyproject.toml", "requirements.lock"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / ".venv").mkdir()
    (tmp_path / ".venv" / "bin").symlink_to(Path(sys.executable).parent)
    (tmp_path / ".venv" / ".run").touch()
    return tmp_path


def test_the_commands_print_what_the_readme_shows(clone):
    blocks = re.findall(r"```console\n(.*?)```", PAGES[0].read_text("utf-8"), re.DOTALL)
    steps = [step.partition("\n")[::2] for step in "".join(blocks).split("$ ")[1:]]
    assert len(steps) > 5
    # An outer make would pass on its flags and folders.
    plain = {name: os.environ[name] for name in ("PATH", "HOME") if name in os.environ}
    for command, shown in steps:
        if command == "make test":
            continue
        done = subprocess.run(
            command.split(), cwd=clone, env=plain, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        is_alike = doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS)
        assert is_alike, f"{command}\n{done.stdout}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
