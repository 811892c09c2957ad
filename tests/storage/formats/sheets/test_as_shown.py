"""Cells are read as the sheet shows them, and what it hides is never passed over."""

import io
import random
from datetime import datetime

import pytest
import xlsxwriter
import xlwt

from storage.errors import StorageError
from storage.formats.sheets.files.display import shown
from storage.formats.sheets.files.opening import open_sheets
from storage.formats.sheets.report import Level
from tests.storage.formats.sheets.books import doubts, load_of, ods_of, said, unzipped, zipped
from tests.storage.formats.sheets.test_cases import imported
from tests.storage.formats.sheets.test_hostile import ROUNDS, SHEET, mutated


def test_a_name_that_is_stored_as_a_date():
    problem = imported("loads/cell-date-*").problem
    assert "11-01" in [one.name for one in problem.groups.values()]
    assert "3-12" in [one.name for one in problem.rooms.values()]


@pytest.mark.parametrize("key", ["hidden", "struck"])
def test_a_hidden_or_struck_row_is_asked_about(key):
    assert doubts(imported(f"loads/cell-{key}-*", yes=False)) == [key]
    load = imported(f"loads/cell-{key}-*")
    assert len(load.problem.lessons) == 1
    assert f"row 3: Left out: the row is {key}" in said(load, Level.WARNING)
    assert len(imported(f"loads/cell-{key}-*", **{key: "read"}).problem.lessons) == 2


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        ("uncached-hours", "column E: The formula =E2"),
        ("uncached-teacher", "column D: The formula =D2"),
        ("zero-cached-teacher", "column D: The formula =D2"),
    ],
)
def test_a_formula_with_no_value_is_an_error_that_names_it(case, cause):
    load = imported(f"loads/cell-{case}*")
    assert load.problem is None
    assert f"row 3, {cause}" in said(load, Level.ERROR)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (46033, "dd\\-mm", "11-01"),
        (46033, "dd.mm.yyyy", "11.01.2026"),
        (46033, "m/d/yy", "2026-01-11"),
        (46033, "[$-419]d\\ mmm;@", "11 янв"),
        (46033, "dddd", "Sunday"),
        (0.354166666, "h:mm:ss", "8:30"),
        (0.5625, "h:mm AM/PM", "1:30 PM"),
        (1.5, "[h]:mm", "36:00"),
        (7, "000", "007"),
        (1101, "00\\-00", "11-01"),
        (21, '"ИТ-"General', "ИТ-21"),
        (2201.221, "0.0000", "2201.2210"),
        (3.1, "0.00", "3.10"),
        (32, "0.00", "32"),
        (33.6, "0", "33.6"),
        (1200, "#,##0", "1200"),
        (32, '0" ч";[Red]0', "32"),
        (0.5, "0%", "0.5"),
    ],
)
def test_a_format_counts_where_it_makes_a_name(value, code, text):
    assert shown(value, code) == text


def test_any_format_gives_text():
    chance, pieces = random.Random(3), [*'0#.,;"\\[]dmyhs -/_*e@', "General", "AM/PM", "[h]", "ч"]
    for _ in range(5000 * ROUNDS):
        code = "".join(chance.choices(pieces, k=chance.randint(0, 7)))
        assert shown(chance.choice((0, 0.5, 7, 46033.25, -1, 1e30, float("inf"))), code), code


# One sheet in every format. Its last column is hidden, row 3 is hidden, and row 4 is struck.
HEAD = ["Subject", "Group", "Teacher", "Hours", "Rooms"]
DAY = datetime(2026, 1, 11)


def in_xlsx():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet, struck = book.add_worksheet("A"), book.add_format({"font_strikeout": True})
        sheet.write_row(0, 0, HEAD)
        sheet.write_column(1, 0, ["A", "B"])
        sheet.write(1, 1, DAY, book.add_format({"num_format": "dd-mm"}))
        sheet.write_rich_string(1, 2, struck, "Old", " New")
        sheet.write(1, 3, 1.5, book.add_format({"num_format": "0.000"}))
        sheet.write(1, 4, 7, book.add_format({"num_format": "000"}))
        sheet.write(3, 0, "C", struck)
        sheet.merge_range(4, 0, 4, 1, "D")
        sheet.write_formula(4, 2, "=C2")
        sheet.set_row(2, options={"hidden": True})
        sheet.set_column(4, 4, options={"hidden": True})
    return output.getvalue()


def in_xls():
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet, struck = book.add_sheet("A"), xlwt.easyfont("struck_out on")
    for column, text in enumerate(HEAD):
        sheet.write(0, column, text)
    sheet.write(1, 0, "A")
    for column, value, code in ((1, DAY, "dd-mm"), (3, 1.5, "0.000"), (4, 7, "000")):
        sheet.write(1, column, value, xlwt.easyxf(num_format_str=code))
    sheet.write_rich_text(1, 2, [("Old", struck), (" New", xlwt.easyfont(""))])
    sheet.write(2, 0, "B")
    sheet.write(3, 0, "C", xlwt.easyxf("font: struck_out on"))
    sheet.write_merge(4, 4, 0, 1, "D")
    sheet.write(4, 2, xlwt.Formula("C2"))
    sheet.row(2).hidden = sheet.col(4).hidden = True
    book.save(output)
    return output.getvalue()


def in_ods():
    def cell(text, said='office:value-type="string"'):
        return f"<table:table-cell {said}><text:p>{text}</text:p></table:table-cell>"

    rows = [
        "".join(map(cell, HEAD)),
        cell("A")
        + cell("11-01", 'office:value-type="date" office:date-value="2026-01-11"')
        + cell('<text:span text:style-name="x">Old</text:span><text:s/>New')
        + cell("1,500", 'office:value-type="float" office:value="1.5"')
        + cell("007", 'office:value-type="float" office:value="7"'),
        cell("B"),
        cell("C", 'table:style-name="x"'),
        cell("D", 'table:number-columns-spanned="2"')
        + '<table:covered-table-cell/><table:table-cell table:formula="of:=[.C2]"/>',
    ]
    hidden = ' table:visibility="collapse"'
    return ods_of(
        '<style name="x"><text-properties text-line-through-style="solid"/></style>'
        '<table:table table:name="A"><table:table-column table:number-columns-repeated="4"/>'
        f"<table:table-column{hidden}/>"
        + "".join(
            f"<table:table-row{hidden * (at == 2)}>{row}</table:table-row>"
            for at, row in enumerate(rows)
        )
        + "</table:table>"
    )


def in_old_xml():
    def cell(text, sort="String", said=""):
        return f'<Cell {said}><Data ss:Type="{sort}">{text}</Data></Cell>'

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    styles = "".join(
        f'<Style ss:ID="{code}"><NumberFormat ss:Format="{code}"/></Style>'
        for code in ("dd-mm", "0.000", "000")
    )
    return f"""<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">
        <Styles>{styles}<Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style></Styles>
        <Worksheet ss:Name="A"><Table><Column ss:Index="5" ss:Hidden="1"/>
        <Row>{"".join(map(cell, HEAD))}</Row>
        <Row>{cell("A")}{cell("2026-01-11T00:00:00.000", "DateTime", 'ss:StyleID="dd-mm"')}
        {cell("<S>Old</S> New")}{cell(1.5, "Number", 'ss:StyleID="0.000"')}
        {cell(7, "Number", 'ss:StyleID="000"')}</Row>
        <Row ss:Hidden="1">{cell("B")}</Row><Row>{cell("C", said='ss:StyleID="x"')}</Row>
        <Row>{cell("D", said='ss:MergeAcross="1"')}<Cell ss:Formula="=C2"/></Row>
        </Table></Worksheet></Workbook>""".encode()


@pytest.mark.parametrize("saved", [in_xlsx, in_xls, in_ods, in_old_xml])
def test_every_format_tells_the_same(saved):
    (sheet,) = open_sheets(saved(), "a.xls")
    assert sheet.rows[1] == ["A", "11-01", "New", "1.500", "007"]
    assert sheet.value(1, 3) == "1.5"
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({2}, {4})
    assert (sheet.struck, sheet.amended) == ({(3, 0)}, {(1, 2)})
    assert (sheet.shown(4, 1), sheet.uncomputed) == ("D", {(4, 2): "=C2"})


def test_what_is_hidden_or_struck_is_reported_and_hours_keep_their_value():
    text = said(load_of(in_xlsx(), yes=True))
    assert "column E: The column is hidden" in text
    assert "row 2, column C: Words that are struck out are left out" in text
    assert "may be thousands" not in text


def test_rows_that_a_filter_hides_still_count():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate((HEAD, ["A", "G", "T", 32], ["B", "H", "T", 32])):
            sheet.write_row(row, 0, cells)
        sheet.autofilter(0, 0, 2, 4)
        sheet.filter_column(1, "x == G")
        sheet.set_row(2, options={"hidden": True})
    load = load_of(output.getvalue())
    assert (load.is_settled, len(load.problem.lessons)) == (True, 2)
    assert "Rows that a filter or an outline hides are read" in said(load, Level.WARNING)


def test_a_zero_that_was_calculated_is_a_zero():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for column, (formula, value) in enumerate((("=1-1", 0), ("=2*2", 4), ("=B1", 0))):
            sheet.write_formula(0, column, formula, None, value)
    assert open_sheets(output.getvalue(), "a.xlsm")[0].rows == [["0", "4", "=B1"]]


PAGE = """<html><head><meta charset="windows-1251"><style>td {}</style></head><body><h1>Осень</h1>
<table><tr><th colspan=2>Кто<th>Часы</tr><tr><td rowspan="2">А &amp; Б<td>один<br>два<td>32
<tr style="display: none"><td><s>Был</s> стал<td><del>8</del></table>"""


def test_a_web_page_is_a_sheet():
    (sheet,) = open_sheets(PAGE.encode("cp1251"), "a.xls")
    rows = [["Осень"], ["Кто", "", "Часы"], ["А & Б", "один\nдва", "32"], ["", "стал", "8"]]
    assert (sheet.rows, sheet.shown(3, 0), sheet.shown(1, 1)) == (rows, "А & Б", "Кто")
    assert (sheet.hidden_rows, sheet.struck, sheet.amended) == ({3}, {(3, 2)}, {(3, 1)})
    with pytest.raises(StorageError, match="no table"):
        open_sheets(b"<html><frameset></frameset></html>", "a.xls")
    with pytest.raises(StorageError, match="past the limits"):
        open_sheets(b"<table><tr>" + b"<td colspan=999>x" * 9, "a.xls")


@pytest.mark.parametrize(("saved", "part"), [(in_xlsx, SHEET), (in_ods, "content.xml")])
def test_a_damaged_part_gives_a_sheet_or_a_message(saved, part):
    chance, parts = random.Random(5), unzipped(saved())
    for _ in range(3 * ROUNDS):
        try:
            sheets = open_sheets(zipped(parts | {part: mutated(parts[part], chance)}), "a.xls")
            assert all(sheet.cell(*cell) for sheet in sheets for cell in sheet.uncomputed)
        except StorageError as error:
            assert str(error).startswith("a.xls")


def test_damaged_markup_gives_a_sheet_or_a_message():
    chance, read = random.Random(4), 0
    pages = [mutated(PAGE.encode("cp1251"), chance) for _ in range(1500 * ROUNDS)]
    for data in (*pages, *(mutated(in_old_xml(), chance) for _ in range(4 * ROUNDS))):
        try:
            read += bool(open_sheets(data, "a.xls")[0].rows)
        except StorageError as error:
            assert str(error).startswith("a.xls")
    assert 0 < read < len(pages)
