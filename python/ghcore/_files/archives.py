"""Zip and tar archives of one file, and the documents that are archives inside."""

import io
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import Any

from .._base.errors import FormatError
from . import foreign
from .textfile import TextFile, listed

_DAMAGE = (
    *(zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError),
    *(EOFError, OSError, ValueError, OverflowError),
)
_LITTER = (".DS_Store", "Thumbs.db", "desktop.ini")
_IS_ENCRYPTED = 1


@contextmanager
def damage_reported(file: TextFile) -> Iterator[None]:
    try:
        yield
    except FormatError:
        raise
    except NotImplementedError as error:
        raise file.error(f"Python can't unpack this zip archive ({error}); unpack it") from None
    except _DAMAGE as error:
        raise file.error(f"the tar or zip archive is damaged or truncated ({error})") from None


def open_zip(file: TextFile) -> zipfile.ZipFile:
    with damage_reported(file):
        archive = zipfile.ZipFile(io.BytesIO(file.data))
    if any(member.flag_bits & _IS_ENCRYPTED for member in archive.infolist()):
        raise file.error("the zip archive needs a password; unpack it")
    return archive


def document_kind(file: TextFile) -> str:
    """What a zip or an old Office file really is: "excel", "npz" or just "zip"."""
    if file.binary == "office":
        return _office_kind(file)
    archive = open_zip(file)
    names = set(archive.namelist())
    if names & {"xl/workbook.xml", "xl/workbook.bin"}:
        return "excel"
    if names >= {"mimetype", "content.xml"}:
        with damage_reported(file), archive.open("mimetype") as stream:
            if b"spreadsheet" in stream.read(100):
                return "excel"
        raise foreign.DOCUMENT.refusal(file)
    if names & {"word/document.xml", "ppt/presentation.xml"}:
        raise foreign.DOCUMENT.refusal(file)
    if names >= {"format.npy", "parent.npy", "owner.npy"}:
        raise file.error("it is a saved tree, not a graph; CutTree.load(path) opens it")
    return "npz" if names >= {"format.npy", "shape.npy", "data.npy"} else "zip"


def _office_kind(file: TextFile) -> str:
    def has_stream(name: str) -> bool:
        return f"{name}\0".encode("utf-16-le") in file.data

    if has_stream("EncryptedPackage"):
        raise file.error("it is an Office file that needs a password; save it without one")
    if has_stream("WordDocument") or has_stream("PowerPoint Document"):
        raise foreign.DOCUMENT.refusal(file)
    return "excel"


@contextmanager
def only_member(file: TextFile) -> Iterator[tuple[Any, int]]:
    """A stream of the archive's one file, and its size. `file.member` becomes its name."""
    members: list[tuple[str, int, Any]]
    with damage_reported(file):
        if file.binary == "zip":
            zipped = open_zip(file)
            members = [(each.filename, each.file_size, each) for each in zipped.infolist()]
            opened: Any = zipped.open
        else:
            tarred = tarfile.TarFile(fileobj=io.BytesIO(file.data))
            members = [(each.name, each.size, each) for each in tarred if each.isfile()]
            opened = tarred.extractfile
        members = [member for member in members if _is_content(member[0])]
        if len(members) != 1:
            raise _not_one_file(file, [member[0] for member in members])
        file.member, size, entry = members[0]
        with opened(entry) as stream:
            yield stream, size


def _is_content(name: str) -> bool:
    """Whether it is neither a folder, nor what macOS and Windows put beside a file."""
    path = PurePosixPath(name.replace("\\", "/"))
    is_litter = "__MACOSX" in path.parts or path.name.startswith("._") or path.name in _LITTER
    return not (is_litter or name.endswith(("/", "\\")))


def _not_one_file(file: TextFile, names: list[str]) -> FormatError:
    if not names:
        return file.error(f"the {file.binary} archive holds no file")
    if all(name.endswith(".npy") for name in names):
        arrays = listed([name.removesuffix(".npy") for name in names])
        return file.error(
            f"it holds several arrays: {arrays}; load it with numpy.load, and pass edges to "
            "Graph(edges, weights) or a matrix to Graph.from_scipy"
        )
    if any(name.lower().endswith(".shp") for name in names):
        return foreign.SHAPEFILE.refusal(file)
    return foreign.refusal_by_suffix(file) or file.error(
        f"the {file.binary} archive holds {len(names):,} files: {listed(names)}; unpack it, and "
        "read the one with the edges"
    )
