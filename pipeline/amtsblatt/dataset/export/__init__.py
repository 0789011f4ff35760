"""The dataset in the formats of other tools.

Each format is the module of its name, with `write(dataset, path) -> remarks for the user`.
"""

from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from amtsblatt.dataset.load import DATASET_FILES, load_dataset
from amtsblatt.model.errors import AmtsblattError


def export_dataset(folder: Path, format_name: str, out: Path) -> list[str]:
    """Write `out`, and return what the user should know. A failure leaves `out` as it was."""
    dataset = load_dataset(folder)
    target = out.resolve()
    if target in (folder.resolve() / name for name in DATASET_FILES):
        raise AmtsblattError(f"{out} is part of the dataset. Name another path with --out.")
    writer = import_module(f"{__name__}.{format_name}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        beside = target if target.is_dir() else target.parent
        with TemporaryDirectory(dir=beside, prefix=".export-") as scratch:
            draft = Path(scratch, "draft")
            remarks: list[str] = writer.write(dataset, draft)
            _move(draft, target)
    except OSError as error:
        raise AmtsblattError(f"{out} cannot be written: {error.strerror or error}.") from None
    return remarks


def _move(draft: Path, target: Path) -> None:
    if target.exists() and not (target.is_dir() if draft.is_dir() else target.is_file()):
        wanted = "folder" if draft.is_dir() else "file"
        raise AmtsblattError(f"{target} is not a {wanted}. Name a {wanted} with --out.")
    if target.is_dir():
        for file in draft.iterdir():
            file.replace(target / file.name)
    else:
        draft.replace(target)
