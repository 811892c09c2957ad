import os
import random
import struct

import pytest

from solver.validate import faults
from storage.errors import StorageError
from storage.formats.sheets.reader import read
from tests.storage.formats.sheets.books import (
    HEADER,
    as_csv,
    as_ods,
    as_xls,
    as_xlsx,
    load_of,
    ods_of,
    rows_of,
    unzipped,
    zipped,
)

ROUNDS = int(os.environ.get("OPORA_FUZZ", "1"))  # more for a long run
LOAD = f"{HEADER}\nA|Lec|G|T|32|16"
SHEET = "xl/worksheets/sheet1.xml"
CELL = (
    '<table:table-cell office:value-type="float" office:value="1" '
    'table:number-columns-repeated="1000"/>'
)


def edited(old, new):
    parts = unzipped(as_xlsx({"A": LOAD}))
    assert old in parts[SHEET]
    return zipped(parts | {SHEET: parts[SHEET].replace(old, new)})


def test_a_workbook_that_unpacks_to_gigabytes_is_refused_unread():
    data = bytearray(as_xlsx({"A": LOAD}))
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, 3 * 2**30)
    with pytest.raises(StorageError, match="unpacks to more than"):
        read(bytes(data), "a.xlsx")


@pytest.mark.parametrize(
    "data",
    [
        edited(
            b"</sheetData>", b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
        ),
        edited(b"</sheetData>", b'<row r="300000"><c r="A300000"><v>1</v></c></row></sheetData>'),
        ods_of(
            '<table:table table:name="A"><table:table-row table:number-rows-repeated="90000">'
            f"{CELL}</table:table-row></table:table>"
        ),
        b"a,b\n" * 200_001,
        b"," * 2000,
    ],
    ids=["far-corner", "far-row", "repeats", "rows", "columns"],
)
def test_a_huge_sheet_is_refused(data):
    with pytest.raises(StorageError, match="past the limits"):
        read(data, "a.xls")


def test_a_huge_claim_with_nothing_behind_it_does_no_harm():
    merge = b'</sheetData><mergeCells><mergeCell ref="G1:XFD1048576"/></mergeCells>'
    for data in (edited(b'"A1:F2"', b'"A1:XFD1048576"'), edited(b"</sheetData>", merge)):
        assert len(read(data, "a.xlsx").problem.lessons) == 1


def test_entities_are_refused():
    prolog = '<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]>'
    with pytest.raises(StorageError, match="damaged"):
        read(ods_of('<table:table table:name="A">&b;</table:table>', prolog), "a.ods")


def mutated(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice((1, 2, 8))):
        at = rng.randrange(len(data))
        data[at : at + rng.choice((0, 1, 1, 1, 9))] = rng.choice(
            (b"", b"9999999", b'"', rng.randbytes(1))
        )
    return bytes(data)


def test_damaged_bytes_give_a_problem_or_a_message():
    rng, refused = random.Random(1), 0
    parts = unzipped(as_xlsx({"A": LOAD}))
    files = [mutated(as_csv(LOAD), rng) for _ in range(200 * ROUNDS)]
    for _ in range(2 * ROUNDS):
        files += [mutated(save({"A": LOAD}), rng) for save in (as_xlsx, as_xls, as_ods)]
        files.append(zipped(parts | {SHEET: mutated(parts[SHEET], rng)}))
    for data in files:
        try:
            assert not faults(read(data, "a.xls").problem)
        except StorageError as error:
            refused += 1
            assert "a.xls" in str(error)
    assert 0 < refused < len(files)


WORDS = (
    *("", "", "0", "1", "2", "61", "999999", "-1", "1/0", "3/2", "1e99", "0,001", "²", "٣", "nan"),
    *("кр.", "1-60", "н.", "п", "ч/н", "р.в.м.", "double", "п/г", "[1/3]", "odd", "с", "любая"),
    *(
        "не",
        "пары",
        "сб",
        "пт-пн",
        "после",
        "only",
        ",",
        ";",
        ".",
        "(",
        "{x}",
        "#REF!",
        "Итого",
        "8:30",
    ),
)
SHEETS = (
    """
    Subject|Kind|Group|Subgroup|Students|Teacher|Hours|Weeks|Per week|Frequency|Stream|Rooms|\
Wishes|Term
    A|Lec|G|1|9|T|32|16|||1|101|not Monday|1
    A|Lec|H||9|U|8|1,5||2 п ч/н|1|с мелом||1
    """,
    "Room|Building|Seats|Equipment\n101|M|30|мел",
    "Who|Days|Pairs|Status\nT|Mon|1|preferred\n101|2||only",
    "Pair|Start|End\n1|8:30|10:00\n2|10:10|11:40\n3|12:00|13:30",
)


def test_any_words_in_any_cells_give_a_sound_problem_or_an_error():
    rng, sound = random.Random(2), 0
    for _ in range(100 * ROUNDS):
        sheets = [rows_of(sheet) for sheet in SHEETS]
        for _ in range(rng.randint(1, 3)):
            cells = rng.choice(rng.choice([sheets[0], *sheets]))
            words = rng.choices(WORDS, k=rng.randint(1, 3))
            cells[rng.randrange(len(cells))] = rng.choice(("", " ")).join(words)
        load = load_of(*("\n".join(map("|".join, rows)) for rows in sheets))
        assert (load.problem is None) == load.report.failed
        sound += load.problem is not None and not faults(load.problem)
    assert 15 * ROUNDS < sound < 100 * ROUNDS
