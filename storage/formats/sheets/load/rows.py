"""The rows of a load as records."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.body import rows
from storage.formats.sheets.cells import groups, terms, text
from storage.formats.sheets.cells.text import is_blank, is_number, one_line, plain
from storage.formats.sheets.cells.totals import is_named_sums
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.load.parsing import common_record, exams, idle, with_hours
from storage.formats.sheets.load.records import About, Record
from storage.formats.sheets.load.staffing import staffed
from storage.formats.sheets.load.subtotals import subtotals, summary
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import column_letter
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Ingredient, Origin
from storage.formats.sheets.report import Report
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table

_SUPERVISED = r"(?:научное )?руководство|керівництво|реценз|защита вкр|.*практика\b|.*supervision"


class LoadRows:
    """The records of a table. They are found first, and read once the term is chosen."""

    def __init__(self, table: Table, report: Report) -> None:
        self._table, self._report = table, report
        self._amounts: dict[About, list[Ingredient]] = defaultdict(list)
        self._kinds: dict[About, Ingredient] = {}  # of hours that have their kind beside them
        for hours, kind in _listed_classes(table):
            self._kinds[about := About(column_letter(hours.columns[0]), hours.term)] = kind
            self._amounts[about].append(hours)
        for one in () if self._kinds else table.layout.of(*AMOUNTS):
            self._amounts[About(one.kind, one.term, one.group)].append(one)
        self._sections = [one for one in table.layout.of("teacher") if one.group]
        self._subtotals = subtotals(table)
        self._rows = [
            (row, row.read("term", terms.term) or "")
            for row in rows(table, report, self._is_record, summary(table))
        ]
        self.exams: list[Record] = []

    @property
    def terms(self) -> Counter[str]:
        """How many rows each term has."""
        found = Counter(term for _row, term in self._rows if term)
        found.update(dict.fromkeys((terms.AUTUMN, terms.SPRING), found.pop(terms.BOTH, 0)))
        for about in (one for one in self._amounts if one.term):
            found[about.term] += sum(self._has_hours(row, about) for row, _term in self._rows)
        return +found

    @property
    def are_named_by_terms(self) -> bool:
        """Whether the semester is a part of each group's name."""
        own = {at for one in self._table.layout.of("group") for at in one.columns}
        return self._table.column("term") in own

    def groups_and_terms(self) -> list[tuple[str, str]]:
        """Of each row. A term that a title or a heading names is no semester of study."""
        if not any(one.columns and not one.constant for one in self._table.layout.of("term")):
            return [("", term) for term in self.terms]
        dated = ((re.split(r"[,;\n]", row.text("group")), term) for row, term in self._rows if term)
        return [(name.strip(), term) for names, term in dated for name in names if name.strip()]

    def records(self, term: str | None, pair: int) -> Iterator[Record]:
        """Those of one term, or with None all. Some ask for nothing: they may join a stream."""
        dated = any(own for _row, own in self._rows)
        wanted = [one for one in self._amounts if term is None or one.term in ("", term)]
        others = [one for one in self._amounts if one not in wanted]
        other_term = _("Left out: it belongs to another term.")
        unknown = self._unknown_kinds()
        for row, own in self._rows:
            elsewhere = [one for one in others if self._has_hours(row, one)]
            if term is not None and dated and not own:
                # Part-time students come for sessions, which a load need not give a term.
                mark = Mark.NO_LESSON if terms.is_part_time(row.text("form")) else Mark.LEFT_OUT
                row.leave_out("term", _("Left out: the row names no term."))
                self._report.marks.row(self._table.sheet, row.index, mark)
            elif (term is not None and own not in ("", term, terms.BOTH)) or (
                elsewhere and not any(self._has_hours(row, one) for one in wanted)
            ):
                row.leave_out("term", other_term, Mark.OTHER_TERM)
            else:
                for at in (at for one in others for i in self._amounts[one] for at in i.columns):
                    self._report.marks.cell(self._table.sheet, row.index, at, Mark.OTHER_TERM)
                for one in self._read(row, wanted, term or "", pair, unknown):
                    yield _for_one_term(row, one) if term and own == terms.BOTH else one

    def _has_hours(self, row: Row, about: About) -> bool:
        return any(re.search("[1-9]", row.text_of(one)) for one in self._amounts[about])

    def _is_record(self, row: Row) -> bool:
        sheet = self._table.sheet
        filled = sum(map(bool, sheet.rows[row.index]))
        cells = [row.text_of(one) for found in self._amounts.values() for one in found]
        if row.index in self._subtotals or self._is_a_title(row):
            return False
        if any(map(text.addends, cells)) and (filled > 1 or row.text("group")):
            return True
        own = [one for one in self._table.layout.of("group") if one.columns]
        if own:  # it has a group, and is more than a title that strays into that column
            merge = sheet.merge_at(row.index, own[0].columns[0])
            named = row.text_of(replace(own[0], carried=False)) and not (
                merge and merge[3] > merge[1] + 1
            )
            return bool(named) and (filled > 1 or groups.is_code(row.text("group").split()[0]))
        return filled > 2 and not any("__" in cell for cell in sheet.rows[row.index])

    def _is_a_title(self, row: Row) -> bool:
        """A line that heads a block may carry the block's hours."""
        table = self._table
        titled = [one.nth - 1 for one in table.layout.of("subject") if one.origin is Origin.TITLE]
        if table.column("kind") in titled:
            return bool(row.text("kind")) and not teaching(row.text("kind"))
        if (shared := table.column("teacher")) is not None and shared in titled:
            return bool(table.sheet.cell(row.index, shared)) and not row.text("group")
        if table.column("group") in titled:
            return not groups.is_code(re.split("[ ,;]", row.text("group"))[0])
        cells = [cell for cell in table.sheet.rows[row.index] if cell]
        at, subject = table.column("group"), table.column("subject")
        if at is not None and is_number(table.sheet.merged_down(row.index, at)):
            return False
        is_titled = any(one.origin is Origin.TITLE for one in table.layout.of("teacher"))
        is_alone = subject is not None and not table.sheet.merged_down(row.index, subject)
        is_term = any(terms.is_only_a_term(cell) for cell in cells[:2] if len(cell) < 60)
        return (is_titled or is_term or (is_alone and not row.text("group"))) and is_named_sums(
            cells
        )

    def _unknown_kinds(self) -> set[str]:
        """Those that are taken for no lessons. Only a list of all sorts of work has any."""
        kinds = [(row, row.text("kind")) for row, _term in self._rows]
        sorts = Counter(teaching(kind) for _row, kind in kinds if kind)
        unknown = [(row, kind) for row, kind in kinds if kind and not teaching(kind)]
        if not unknown or not sorts[Teaching.SUPERVISION] or len(unknown) > sorts.total() / 3:
            return set()
        question = Question(
            "kinds",
            _("These kinds of work are not known: {kinds}. Are they lessons?").format(
                kinds=", ".join(list(dict.fromkeys(kind[:30] for _row, kind in unknown))[:6])
            ),
            [Answer("skip", _("leave them out")), Answer("read", _("they are lessons"))],
            [row.place("kind") for row, _kind in unknown],
        )
        return {kind for _row, kind in unknown} if self._report.ask(question) == "skip" else set()

    def _read(
        self, row: Row, wanted: list[About], term: str, pair: int, unknown: set[str]
    ) -> Iterator[Record]:
        kind = "" if self._kinds else row.read("kind", one_line) or ""
        own = About(kind, term)
        sort = Teaching.SUPERVISION if row.text("kind") in unknown else teaching(kind)
        if not kind and not any(about.kind for about in wanted):
            sort = _as_a_subject(row.text("subject"))
        if sort and not sort.is_lesson:
            remark = _("Left out: “{kind}” has no place in a weekly timetable.")
            row.leave_out("kind", remark.format(kind=kind or row.text("subject")), Mark.NO_LESSON)
            quiet = row.quietly()
            if sort is Teaching.EXAM and kind and (exam := common_record(quiet, own, pair)):
                self.exams += staffed(quiet, exam, own)
            return
        grouped = any(about.group for about in wanted) or bool(self._sections)
        # Whose a row with no group is shows only once the others are read.
        open_ended = self._table.is_ungrouped or not (grouped or self._names_groups(row))
        if open_ended and not (self._table.is_ungrouped or self._is_sound(row, wanted)):
            row.leave_out("group", _("Left out: the row names no group."))
            return
        common = common_record(row, own, pair, grouped or open_ended)
        if common is None:
            return
        self.exams += (one for exam in exams(row, common, term) for one in staffed(row, exam, own))
        found = [one for about in wanted for one in self._of_columns(row, common, about, term)]
        found = [one for one in found if (one.groups or open_ended) and (one.asks or one.blank)]
        if not any(one.hours or one.per_week for one in found) and common.asks:
            found = (
                [replace(found[0], blank=False)] if len(found) == 1 else staffed(row, common, own)
            )
        elif len(wanted) > 1:  # a frequency alone does not make a lesson of every kind
            found = [one if one.hours or one.per_week else idle(one) for one in found]
        if row.faulty:
            return
        lectures = [one for one in found if one.asks and teaching(one.kind) is Teaching.LECTURE]
        if common.stream and lectures and sum(one.asks for one in found) > 1:
            remark = _(
                "The row has hours of several kinds. Its stream is taken to be for the lectures."
            )
            self._report.note(row.place("stream"), remark)
            found = [one if one in lectures else replace(one, stream="") for one in found]
        yield from found or [common]

    def _names_groups(self, row: Row) -> bool:
        at = self._table.column("group")
        return bool(row.text("group")) or (row.index, at) in self._table.sheet.uncomputed

    def _is_sound(self, row: Row, wanted: list[About]) -> bool:
        """Whether it would give lessons, and no error, if it had a group."""
        quiet = row.quietly()
        common = common_record(quiet, About(), 2, grouped=True)
        own = (with_hours(quiet, common, one, self._amounts[one]) for one in wanted if common)
        return sum(one.asks for one in own) > 0 and not quiet.faulty

    def _of_columns(self, row: Row, common: Record, about: About, term: str) -> Iterator[Record]:
        """A row has its hours in every section whose column names a teacher."""
        taught = [one.group for one in self._sections if not is_blank(row.text_of(one))]
        kind = row.text_of(self._kinds[about]) if self._kinds else about.kind or common.kind
        for at, group in enumerate([about.group] if about.group or not self._sections else taught):
            own = About(one_line(kind), about.term or term, group)
            record = with_hours(row, common, own, self._amounts[about])
            yield from staffed(row, replace(record, written=record.written * (at == 0)), own)


def _listed_classes(table: Table) -> list[tuple[Ingredient, Ingredient]]:
    """Each column of hours with its column of kinds, if there are several and as many of both."""

    def apart(*fields: str) -> list[Ingredient]:
        found = (
            replace(one, columns=(at,)) for one in table.layout.of(*fields) for at in one.columns
        )
        return sorted(found, key=lambda one: one.columns)

    hours, kinds = apart(*AMOUNTS), apart("kind")
    return list(zip(hours, kinds, strict=True)) if len(hours) == len(kinds) > 1 else []


def _for_one_term(row: Row, record: Record) -> Record:
    """Of a row that gives both terms' hours as one number."""
    if not record.hours:
        return record
    row.report.warn(row.place("term"), _("The row is for both terms. Half of its hours are taken."))
    half = record.written / 2
    return replace(record, hours=record.hours / 2, written=half, elsewhere=half)


def _as_a_subject(subject: str) -> Teaching | None:
    """Supervision is often written where a subject would be. A short word may be a real one."""
    subject = re.sub(r"^\w{1,4}[. ]?\d[\w.()]* ", "", subject)  # its code
    sort = teaching(subject) if len(subject) > 12 else None
    return sort if sort is Teaching.SUPERVISION and re.match(_SUPERVISED, plain(subject)) else None
