"""Write schemas/ and docs/dataset.md from the models.

Run `python -m amtsblatt.dataset.generate` in the project's root; `--check` only compares.
"""

import argparse
import sys
from pathlib import Path

from amtsblatt.dataset.check import suites
from amtsblatt.dataset.manual import render_manual
from amtsblatt.dataset.tables import TABLES
from amtsblatt.dataset.write import render_json
from amtsblatt.model.tariffs import Tariffs

_DIALECT = {"$schema": "https://json-schema.org/draft/2020-12/schema"}


def generated_files() -> dict[str, bytes]:
    models = {table.name: table.record for table in TABLES} | {"tariffs": Tariffs}
    files = {
        f"schemas/{name}.schema.json": _DIALECT | model.model_json_schema(mode="serialization")
        for name, model in models.items()
    }
    files |= {f"schemas/expectations/{name}.json": suite for name, suite in suites().items()}
    rendered = {name: render_json(content) for name, content in files.items()}
    return rendered | {"docs/dataset.md": render_manual().encode()}


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="exit 1 if a file is stale")
    check = parser.parse_args(arguments).check
    stale = {
        path: content
        for name, content in generated_files().items()
        if not (path := Path(name)).exists() or path.read_bytes() != content
    }
    for path, content in stale.items():
        if check:
            print(f"{path} is stale. Run `make generate`.", file=sys.stderr)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            print(f"Wrote {path}")
    return int(check and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
