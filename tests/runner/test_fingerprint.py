from importlib.metadata import version

import amtsblatt
from amtsblatt.runner import fingerprint
from support.store import write


def test_code_and_data_count_but_not_bytecode(tmp_path, monkeypatch):
    monkeypatch.setattr(amtsblatt, "__file__", str(write(tmp_path / "__init__.py", "")))
    seen = []
    for name in ("__init__.py", "__pycache__/x.pyc", "german/words.toml"):
        write(tmp_path / name, "changed")
        seen.append(fingerprint.pipeline_fingerprint.__wrapped__())
    assert seen[0] == seen[1] != seen[2]


def test_the_release_of_the_pdf_library_counts():
    assert f"pypdfium2-{version('pypdfium2')}.dist-info" in fingerprint._library_releases()


def test_tesseracts_languages_count(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert fingerprint.ocr_languages() == ""
    write(tmp_path / "tesseract", "#!/bin/sh\necho 'List in /some/path'\necho deu\n").chmod(0o755)
    assert fingerprint.ocr_languages() == "deu"
