"""The engineer's pictures: checked when the project is read, and made fit for pdfLaTeX."""

import io
import logging
import warnings
from pathlib import Path

from notecompiler import lfs
from notecompiler.project.values import BadValue

LARGEST = 50_000_000  # bytes
MOST_PIXELS = 80_000_000
_SIGNATURES = {b"%PDF": ".pdf", b"\x89PNG": ".png", b"\xff\xd8\xff": ".jpg"}
_ORIENTATION = 0x0112  # the EXIF tag
_INCHES = (0.05, 200.0)  # the natural sizes that TeX's arithmetic can scale


def suffix(path: Path) -> str:
    """From the file's content, since its name may lie."""
    try:
        with path.open("rb") as file:
            start = file.read(1024)
    except OSError as error:
        raise BadValue(f"cannot read '{path.name}': {error.strerror}", "check its permissions") from None
    for signature, found in _SIGNATURES.items():
        if start.startswith(signature):
            return found
    if lfs.pointed_checksum(start):
        raise BadValue(f"'{path.name}' is a Git LFS pointer, not the picture itself", lfs.REMEDY)
    raise BadValue(f"'{path.name}' is not a PDF, PNG or JPEG picture", "export it in one of these formats")


def check(path: Path) -> None:
    kind = suffix(path)
    if path.stat().st_size > LARGEST:
        raise BadValue(f"'{path.name}' is over the limit of 50 MB", "lower its resolution")
    try:
        (_check_pdf if kind == ".pdf" else _check_raster)(path)
    except BadValue:
        raise
    except Exception:  # decoders raise errors of many types on a damaged file
        raise BadValue(f"'{path.name}' is damaged or incomplete", "export it again") from None


def _check_pdf(path: Path) -> None:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    reader = PdfReader(path)
    if reader.is_encrypted:
        raise BadValue(f"'{path.name}' is protected by a password", "export it without protection")
    if not reader.pages:
        raise BadValue(f"'{path.name}' has no page", "export it again")


def _check_raster(path: Path) -> None:
    from PIL import Image

    too_large = BadValue(f"'{path.name}' is over the limit of 80 million pixels", "lower its resolution")
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path) as image:
            if image.width * image.height > MOST_PIXELS:
                raise too_large
            if image.format == "PNG":
                image.verify()
            else:
                image.draft(None, (1, 1))
                image.load()
    except Image.DecompressionBombError:
        raise too_large from None


def printable(path: Path) -> bytes:
    """The file as it is, unless it is a photograph stored on its side, or states a resolution that TeX cannot take."""
    if suffix(path) == ".pdf":
        return path.read_bytes()
    from PIL import Image, ImageOps

    with warnings.catch_warnings(action="ignore"), Image.open(path) as image:
        resolution = [float(one) or 72.0 for one in image.info.get("dpi", (72, 72))]
        sizes = [pixels / dots for pixels, dots in zip(image.size, resolution, strict=True)]
        upright = image.getexif().get(_ORIENTATION, 1) == 1
        if upright and min(resolution) >= 10 and all(_INCHES[0] < size < _INCHES[1] for size in sizes):
            return path.read_bytes()
        saved, dots = io.BytesIO(), max(72, max(image.size) // 10)
        kind = "PNG" if image.format == "PNG" else "JPEG"
        ImageOps.exif_transpose(image).save(saved, kind, dpi=(dots, dots), quality=95)
        return saved.getvalue()
