import gzip
import io
import tarfile
import zipfile

import pytest

from ghcore import FormatError

TEXT = b"source,target,weight\na,b,3\nb,c,2\n"
EDGES = [("a", "b", 3), ("b", "c", 2)]


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def tarred(files):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            entry.type = tarfile.DIRTYPE if name.endswith("/") else tarfile.REGTYPE
            archive.addfile(entry, io.BytesIO(content))
    return stream.getvalue()


@pytest.fixture(params=["zip", "tar", "tar.gz"])
def pack(request):
    packers = {
        "zip": zipped,
        "tar": tarred,
        "tar.gz": lambda files: gzip.compress(tarred(files), 1),
    }
    return packers[request.param]


def test_one_file_among_folders_and_litter(edges, pack):
    files = {"data/": b"", "data/._e.csv": b"\0", "data/e.csv": TEXT, "__MACOSX/data/x": b"\0"}
    assert edges(pack(files)) == EDGES


def test_the_inner_name_tells_the_format(edges, pack):
    assert edges(pack({"a.sif.gz": gzip.compress(b"1 pp 2\n")}), "a.csv") == [(1, 2, 1)]


def test_an_error_names_both_files(read, pack):
    with pytest.raises(FormatError, match=r"graph\.txt \(e\.csv\), line 4: the weight '-1'"):
        read(pack({"e.csv": TEXT + b"c,d,-1\n"}))


def test_several_files_are_listed(read, pack):
    with pytest.raises(FormatError, match=r"holds 2 files: 'README', 'e\.csv'; unpack"):
        read(pack({"README": b"\0", "e.csv": TEXT}))


def test_no_file(read, pack):
    with pytest.raises(FormatError, match="holds no file"):
        read(pack({"data/": b""}))


def test_the_unpacked_size_is_limited(read, pack, small_memory):
    with pytest.raises(FormatError, match="needs at least"):
        read(pack({"e.txt": b"1 2\n" * (7 << 20)}))


def test_a_truncated_archive(read, pack):
    data = pack({"e.csv": TEXT * 999})
    with pytest.raises(FormatError, match="truncated"):
        read(data[: len(data) // 2])


def test_archives_in_archives(read, edges):
    data = zipped({"inner.tar": tarred({"e.csv": TEXT})})
    assert edges(data) == EDGES
    with pytest.raises(FormatError, match="too many archives"):
        read(zipped({"a.zip": zipped({"b.zip": data})}))


@pytest.mark.parametrize(
    ("names", "title"),
    [(["word/document.xml", "[Content_Types].xml"], "Word"), (["a.shp", "a.dbf"], "shapefiles")],
)
def test_other_formats_that_are_zips(read, names, title):
    with pytest.raises(FormatError, match=f"does not read {title}"):
        read(zipped(dict.fromkeys(names, b"x")))
