import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import openpyxl
import pytest

TEXT = "from,to\nZoë,São Paulo\n"
EDGES = [("Zoë", "São Paulo")]


def zipped(data, names=("edges.csv",)):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_compression_is_known_by_content(read, refused, pack):
    data = pack(TEXT.encode())
    assert read(data).edges() == EDGES
    refused(data[:-9], None, "truncated")


def test_archives(read, refused):
    cycle = b"3 3\n2 3\n1 3\n1 2\n"  # Only its name shows that it is METIS.
    assert read(zipped(cycle, ["d/", "d/a.graph", "__MACOSX/._a.graph"]), "a.zip").m == 3
    assert read(gzip.compress(cycle), "A.GRAPH.GZ").m == 3
    refused(zipped(cycle, "ab"), None, "holds 2 files")
    refused(zipped(cycle, ["[Content_Types].xml"]), None, "spreadsheet")
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:bz2") as archive:
        archive.addfile(tarfile.TarInfo("out.a"))
    refused(buffer.getvalue(), None, "tar archive")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_and_line_ends(read, encoding, end):
    assert read(TEXT.replace("\n", end).encode(encoding)).edges() == EDGES
    assert read(f"3 1{end}3{end}{end}1{end}".encode(encoding), "a.graph").edges() == [(1, 3)]


def test_code_pages(read, refused):
    assert read(TEXT.encode("cp1252"), warns="line 2.*cp1252.*encoding=").edges() == EDGES
    assert read("Юг,Яр\n".encode("cp1251"), encoding="cp1251").labels == ("Юг", "Яр")
    assert read(TEXT.encode("utf-8-sig"), encoding="cp1252").edges() == EDGES
    assert read("# café\n1 2\n".encode("cp1252")).edges() == [(1, 2)]
    refused(TEXT.encode("cp1252") + TEXT.encode(), 2, "0xeb is not utf-8.*encoding=")
    refused(TEXT.encode("cp1252"), 2, "0xeb is not utf-8", encoding="utf-8")


def test_joined_files(read):
    assert read(b"\xef\xbb\xbffrom,to\n1,2\n\xef\xbb\xbffrom,to\n2,3\n\x1a").m == 2


def test_what_is_no_text(refused):
    refused(" \n", None, "empty")
    refused(b"1 2\n3 4\n5 6\n7 \0", 4, "NUL")


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def test_workbooks(read, refused):
    rows = [["Roads"], [], [None, "from", "to"], [None, 1.0, 'a, "b"'], [None, "#x", "007"]]
    edges = [(1, 'a, "b"'), ("#x", "007")]
    assert read(workbook(Nodes=[["id"], [1]], Roads=rows)).edges() == edges
    assert read(workbook(A=[[1, 2]], Edges=[[3, 4]])).edges() == [(3, 4)]
    assert read(workbook(A=[[1, 2]], B=[[3, 4]]), warns="sheet 'A', not 'B'").edges() == [(1, 2)]
    refused(workbook(A=[*rows, [None, 5]]), 6, "expected a vertex")
    refused(workbook(), None, "empty")
    refused(b"\xd0\xcf\x11\xe0\xa1\xb1", None, "old or encrypted Excel")


def test_sheets(read, refused):
    head = ["source", "target"]
    book = workbook(
        Roads=[head, [5, 6], [6, 7]], Tiers=[head, [1, 2]], Rail=[["src", "dst"], [3, 4]]
    )
    assert read(book, warns="'Roads', not 'Tiers' or 'Rail'; choose with sheet=").m == 2
    assert read(book, sheet="tiers").edges() == [(1, 2)]
    refused(book, None, "choose sheet= from .*'Roads'", sheet="Air")
    refused("1 2\n", None, "only for xlsx", sheet=0)
