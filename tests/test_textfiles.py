import zipfile

import pytest
from support import refused, write


@pytest.mark.parametrize(
    ("member", "content", "advice"),
    [
        ("xl/workbook.xml", "", "as CSV"),
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet", "as CSV"),
        ("orbits.csv", "a\n1838\n", "unpack"),
    ],
)
def test_a_zip_is_named_for_what_it_is(member, content, advice):
    with zipfile.ZipFile("book", "w") as archive:
        archive.writestr(member, content)
    assert advice in refused("rates --orbits book")


def test_an_old_workbook_is_told_to_be_saved_as_csv():
    assert "as CSV" in refused("rates --orbits", write("book", b"\xd0\xcf\x11\xe0" + bytes(99)))
