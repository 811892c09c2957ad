"""What a sheet's text does not show: its code page, and what is hidden or struck out in it."""

from collections.abc import Sequence

from solver.text.language import N_, _
from storage.code_pages import Guess
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

_SCRIPTS = {
    **dict.fromkeys(("cp1251", "cp866", "koi8-r"), N_("Cyrillic")),
    "cp1252": N_("Western"),
    "cp1250": N_("Central European"),
    "iso8859-2": N_("Central European"),
    **dict.fromkeys(("gbk", "cp950"), N_("Chinese")),
    "cp932": N_("Japanese"),
    "cp949": N_("Korean"),
    "cp1254": N_("Turkish"),
    "cp1257": N_("Baltic"),
    "kz1048": N_("Kazakh"),
    "ptcp154": N_("Kazakh"),
}


def decoded(sheets: Sequence[Sheet], report: Report) -> list[Sheet]:
    """Each in the code page that the dispatcher chose, where its own is not clear."""
    keys: dict[tuple[str, ...], str] = {}
    found = []
    for sheet in sheets:
        if sheet.encoding and sheet.in_code_page:
            guess = sheet.encoding
            page = guess.pages[0]
            if guess.pages[1:]:
                key = f"encoding:{len(keys) + 1}" if keys else "encoding"
                page = _ask(keys.setdefault(guess.pages, key), sheet, guess, report)
            elif page != "cp1251":
                remark = _("The text is read as {reading}.").format(reading=_reading(guess, page))
                report.note(sheet.place(), remark)
            sheet = sheet.in_code_page(page)
        found.append(sheet)
    return found


def report_unseen(tables: Sequence[Table], report: Report) -> None:
    for table in tables:
        sheet = table.sheet
        read = {at for one in table.layout.ingredients for at in one.columns}
        # A grid asks about its hidden columns itself.
        for at in sorted(read & sheet.hidden_columns) if table.content is not Content.GRID else ():
            report.warn(sheet.place(None, at), _("The column is hidden, and is read all the same."))
        if table.layout.ingredients and not sheet.folded_rows.isdisjoint(table.body):
            remark = _("Rows that a filter or an outline hides are read like the others.")
            report.warn(sheet.place(), remark)
        for row, at in sheet.amended:
            if row in table.body and (at in read or not read):
                report.warn(sheet.place(row, at), _("Words that are struck out are left out."))


def _ask(key: str, sheet: Sheet, guess: Guess, report: Report) -> str:
    question = Question(
        key,
        _("The file does not say what its encoding is. Which way are these words right?"),
        [Answer(page, _reading(guess, page)) for page in guess.pages],
        [sheet.place()],
        usual=guess.pages[0] if guess.usual else None,
        free=True,  # a recipe may keep an answer that was given for another file
    )
    given = (report.questions.given(key) or "").lower().replace("windows-", "cp")
    page = report.questions.ask(question, given if given in guess.pages else None)
    if guess.usual and given not in guess.pages:
        remark = _("The text is read as {reading}. It may also be {other}.")
        readings = {"reading": _reading(guess, page), "other": _reading(guess, guess.pages[1])}
        report.warn(sheet.place(), remark.format(**readings))
    return page


def _reading(guess: Guess, page: str) -> str:
    words = ", ".join(word.decode(page, "replace") for word in guess.words)
    script = _(_SCRIPTS[page]) if page in _SCRIPTS else page
    return f"{script} ({words})"
