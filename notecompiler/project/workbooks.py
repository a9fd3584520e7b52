"""Open an Excel or LibreOffice workbook, or say what the file is instead."""

import io
import zipfile
from pathlib import Path

from notecompiler import lfs
from notecompiler.errors import Problem, ProjectError
from notecompiler.messages import Message, msg
from notecompiler.project import ods
from notecompiler.project.sheets import Sheet

SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xlsb", ".xls", ".ods", ".ots")
_LARGEST = 50_000_000  # bytes, once unpacked
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # the container of .xls files, and of encrypted .xlsx files
_SAVE_AGAIN = msg("save it again as .xlsx or .ods")


def sheets(path: Path) -> list[Sheet]:
    """Read every sheet of a workbook, whatever its name's ending says of its format."""
    with path.open("rb") as file:
        content = file.read(_LARGEST + 1)
    if lfs.pointed_checksum(content):
        raise _refusal(path, msg("this is a Git LFS pointer, not the file itself"), lfs.REMEDY)
    _check_size(path, len(content))
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise _encrypted(path)
        raise _refusal(path, msg("this workbook is in the old .xls format, which is not read"), _SAVE_AGAIN)
    if content and not content.startswith(b"PK"):
        remedy = msg("open it and save it as .xlsx or .ods; if it is CSV, end its name with .csv")
        raise _refusal(path, msg("this file is not a workbook, despite its name"), remedy)
    try:
        return _of_archive(path, zipfile.ZipFile(io.BytesIO(content)))
    except ProjectError:
        raise
    except Exception as error:  # the archive, its XML and the figures in it each have errors of their own
        raise _refusal(path, msg("this workbook is damaged or incomplete"), _SAVE_AGAIN) from error


def _of_archive(path: Path, archive: zipfile.ZipFile) -> list[Sheet]:
    _check_size(path, sum(member.file_size for member in archive.infolist()))
    names = archive.namelist()
    if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise _encrypted(path)
    if "xl/workbook.bin" in names:
        raise _refusal(path, msg("this workbook is in the binary .xlsb format, which is not read"), _SAVE_AGAIN)
    if "content.xml" in names:
        return ods.sheets(archive)
    from notecompiler.project import xlsx  # openpyxl is slow to import

    return xlsx.sheets(archive)


def _check_size(path: Path, size: int) -> None:
    if size > _LARGEST:
        raise _refusal(path, msg("'{name}' is over the limit of 50 MB", name=path.name), msg("keep the layers alone"))


def _encrypted(path: Path) -> ProjectError:
    cause = msg("this workbook is encrypted, by a password or a confidentiality label")
    return _refusal(path, cause, msg("save a copy without that protection"))


def _refusal(path: Path, cause: Message, remedy: Message) -> ProjectError:
    return ProjectError(Problem((), cause, remedy, str(path)))
