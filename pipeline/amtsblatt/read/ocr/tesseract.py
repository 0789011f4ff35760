"""Runs Tesseract on a picture and reads its answer."""

import os
import re
import subprocess
from io import BytesIO
from typing import NamedTuple

from lxml import etree
from PIL import Image

from amtsblatt.model.errors import AmtsblattError

INSTALL = "apt-get install tesseract-ocr tesseract-ocr-deu"
SECONDS = 120

AUTOMATIC, BLOCK = 3, 6
"""Tesseract's page segmentation modes."""

_NUMBERS = re.compile(r"(\w+)((?: -?[\d.]+)+)")


class Reading(NamedTuple):
    """A word, in pixels."""

    text: str
    left: int
    top: int
    right: int
    bottom: int
    base: float
    line_height: float
    confidence: float


def recognise(picture: Image.Image, mode: int, dpi: float) -> list[Reading]:
    options = ["-l", "deu", "--psm", str(mode), "--dpi", str(round(dpi))]
    settings = ["-c", "tessedit_create_hocr=1", "-c", "tessedit_do_invert=0"]
    done = _run(picture, [*options, *settings])
    if done.returncode or not done.stdout:
        if b"deu" in done.stderr:
            raise AmtsblattError(f"Tesseract lacks German. Install it with: {INSTALL}")
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise AmtsblattError(f"Tesseract failed: {cause or f'exit status {done.returncode}'}")
    return _readings(done.stdout)


def _run(picture: Image.Image, options: list[str]) -> subprocess.CompletedProcess[bytes]:
    file = BytesIO()
    picture.save(file, "PPM")
    try:
        return subprocess.run(
            ["tesseract", "stdin", "stdout", *options],
            input=file.getvalue(),
            capture_output=True,
            timeout=SECONDS,
            # Its threads only fight with the workers that read other documents.
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
            check=False,
        )
    except FileNotFoundError:
        raise AmtsblattError(f"OCR needs Tesseract. Install it with: {INSTALL}") from None
    except subprocess.TimeoutExpired:
        raise AmtsblattError(f"OCR took more than {SECONDS} seconds") from None


def _properties(element: etree._Element) -> dict[str, list[float]]:
    found = _NUMBERS.findall(element.get("title", ""))
    return {name: [float(number) for number in numbers.split()] for name, numbers in found}


def _readings(hocr: bytes) -> list[Reading]:
    root = etree.fromstring(hocr, etree.XMLParser(recover=True, resolve_entities=False))
    readings = []
    for line in root.iterfind(".//{*}p/{*}span"):
        about = _properties(line)
        start, top, _, bottom = about["bbox"]
        slope, offset = about.get("baseline", (0.0, 0.0))
        height = about.get("x_size", [bottom - top])[0]
        for word in line:
            own = _properties(word)
            x0, y0, x1, y1 = map(int, own["bbox"])
            base = bottom + offset + slope * ((x0 + x1) / 2 - start)
            if text := "".join(map(str, word.itertext())).strip():
                readings.append(Reading(text, x0, y0, x1, y1, base, height, own["x_wconf"][0]))
    return readings
