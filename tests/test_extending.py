"""The examples of docs/extending.md, each applied to a copy of the package."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import amtsblatt

PAGE = Path(__file__).parents[1] / "docs" / "extending.md"
SHOW = """
import sys
from amtsblatt.ingest import process_document
price = process_document(sys.stdin.buffer.read(), "sheet.txt").prices[0]
print(price.kind, price.unit, price.label, sep="`")
"""


def first_price(root, sheet):
    done = subprocess.run(
        [sys.executable, "-Xutf8", "-c", SHOW], input=sheet.encode(), cwd=root, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    return set(done.stdout.decode().strip().split("`"))


def apply_diff(diff, package):
    for part in diff.split("--- ")[1:]:
        name, *lines = part.splitlines()
        old, new = ("\n".join(x[1:] for x in lines if x[0] != sign) for sign in "+-")
        text = (package / name).read_text(encoding="utf-8")
        assert old in text
        (package / name).write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.mark.parametrize("heading", ["A word", "A unit", "A layout"])
def test_the_example_has_the_effect_that_it_claims(heading, tmp_path):
    section = PAGE.read_text(encoding="utf-8").split(f"## {heading}\n")[1].split("\n## ")[0]
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", section, re.DOTALL))
    claimed = set(re.findall("`(.*?)`", re.search(r"price is now[^.]*", section)[0]))
    package = shutil.copytree(Path(amtsblatt.__file__).parent, tmp_path / "amtsblatt")

    assert not claimed <= first_price(tmp_path, blocks["text"])
    apply_diff(blocks["diff"], package)
    assert claimed <= first_price(tmp_path, blocks["text"])
