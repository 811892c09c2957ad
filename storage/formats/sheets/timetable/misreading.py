"""The traces that a wrong reading leaves in a timetable, each with the cells that show it.

A few of one sort are slips of the sheet's own, and are warnings. Many are a question that `--yes`
does not answer.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells import owners, people
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.held import date_within
from storage.formats.sheets.cells.lessons import lessons_in
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.load.reconcile import doubt
from storage.formats.sheets.places import Place
from storage.formats.sheets.recipe import Content, Origin
from storage.formats.sheets.recognise.timetables.headings import field_of
from storage.formats.sheets.table import Table
from storage.formats.sheets.timetable.entries import Entry, Gathering
from storage.formats.sheets.timetable.residue import Residue, is_a_legend
from storage.formats.sheets.timetable.strays import ask_about

_FEW = 0.03  # of the lessons
_LONGEST_TERM = 30  # weeks
_MOST_A_WEEK = 50  # lessons of one group


class Trace(NamedTuple):
    key: str
    sentence: str  # with the `count` of places and the `text` of the first
    places: Sequence[Place]
    text: str = ""
    share: float = _FEW  # of the lessons, past which it is a doubt


def check_reading(gathering: Gathering, tables: Sequence[Table], weeks: int) -> None:
    entries = [one for one in gathering.entries if not one.verbatim]
    traces = (
        *_of_cells(gathering, tables),
        *(_of_texts(entries, gathering) if entries else ()),
        *_of_details([one for one in entries if one.box is not None]),
        *_of_groups(entries, gathering, weeks),
        *_of_times(entries, weeks),
    )
    for key, sentence, places, text, share in (one for one in traces if one.places):
        said = sentence.format(count=len(places), text=text[:50])
        gathering.report.traces += len(places)
        if len(places) > max(share * len(gathering.entries), share > 0):
            doubt(gathering.report, key, said, places, slight=False)
        elif share < 0.1 and key != "left_out":
            gathering.report.warn(places[0], said)


def _trace(
    key: str, sentence: str, found: Sequence[Entry], text: str = "", share: float = _FEW
) -> Trace:
    first = text or (found[0].subject if found else "")
    return Trace(key, sentence, [one.places[0] for one in found], first, share)


def _of_cells(gathering: Gathering, tables: Sequence[Table]) -> Iterator[Trace]:
    sentence = _(
        "Cells or rows that gave no lesson: {count}. If a column is taken for the wrong thing, "
        "name it with --columns."
    )
    yield Trace("left_out", sentence, list(dict.fromkeys(gathering.lost)))
    subjects = {letters(one.subject) for one in gathering.entries}
    read = {id(one.sheet) for one in tables if one.content in (Content.LIST, Content.GRID)}
    unread = [one.sheet for one in tables if id(one.sheet) not in read]
    sentence = _(
        "Sheets that are not read, but have days and lessons in them: {count}. Say what they hold, "
        "as in --answer sheet:2=grid."
    )
    missed = []
    for number, sheet in ((n, t.sheet) for n, t in enumerate(tables, 1) if t.sheet in unread):
        cells = {cell for row in sheet.rows[:400] for cell in row[:200] if 0 < len(cell) < 300}
        if len(set(map(weekday, cells)) - {None}) > 2 and not gathering.report.questions.given(
            f"sheet:{number}"
        ):
            said = (one for cell in cells for one in lessons_in(cell)[:1] if one.subject)
            count = sum(
                letters(o.subject) in subjects or bool(o.teachers and o.rooms) for o in said
            )
            missed += [sheet.place()] * (count > 4)
    yield Trace("unread", sentence, missed, share=0)
    sentence = _(
        "Cells with a day and a time in columns that are not read: {count}. They may be more "
        "lessons. Name their columns with --columns, and import again with --add."
    )
    timed = [
        table.sheet.place(row, at)
        for table in tables
        for at in (table.unread if table.content is Content.LIST else ())
        for row in table.body
        if _is_a_meeting(table.sheet.cell(row, at))
    ]
    yield Trace("unread", sentence, timed)


def _is_a_meeting(cell: str) -> bool:
    if len(cell) > 80 or not re.search(r"\d[:.]\d\d", cell) or date_within(cell):
        return False
    return any(weekday(word) is not None for word in re.findall(r"[^\W\d]{2,}", cell))


def _of_texts(entries: Sequence[Entry], gathering: Gathering) -> Iterator[Trace]:
    """What a question about a phrase can mend is asked, and the rest is a trace."""
    report = gathering.report
    residue = Residue(entries, gathering.known, report.phrasebook)
    finders = {"subjects": residue.in_subject, "notes": residue.in_notes, "names": residue.in_names}
    sentences = {
        "subjects": _(
            "Subjects that seem to hold a teacher, a room or weeks, or to be cut short: {count}, "
            "such as “{text}”. Say what a phrase is, as in --answer means:PHRASE=rooms."
        ),
        "notes": _(
            "Lessons with a teacher, a room or weeks that could only be kept as a note: {count}, "
            "such as “{text}”. Say what a phrase is, as in --answer means:PHRASE=weeks."
        ),
        "names": _(
            "Lessons whose teacher or room looks like something else: {count}, such as “{text}”. "
            "Name the columns, as in --columns teacher=@D,rooms=@E."
        ),
    }
    strays = {
        key: [(one, stray) for one in entries if (stray := finder(one))]
        for key, finder in finders.items()
    }
    open_strays = {key: own for key, own in strays.items() if not report.questions.given(key)}
    few = max(1, _FEW * len(gathering.entries))
    for key, own in (strays | ask_about(open_strays, few, report.phrasebook, report)).items():
        report.traces += len(strays[key]) - len(own)
        found = [entry for entry, _stray in own]
        text = own[0][1].text if own and key != "subjects" else ""
        # More of a legend follows its title.
        is_grave = any(stray.is_grave or is_a_legend(entry) for entry, stray in own)
        yield _trace(key, sentences[key], found, text, share=0 if is_grave else _FEW)
    if len(entries) > 5 and len({one.subject for one in entries}) == 1:
        yield _trace("subjects", _("Every lesson has the subject “{text}”."), entries)


def _of_details(drawn: Sequence[Entry]) -> Iterator[Trace]:
    taught = Counter(one.subject for one in drawn if one.teachers)
    bare = [one for one in drawn if not (one.teachers or one.rooms)]
    lacking = Counter(one.subject for one in bare)
    sentence = _(
        "Lessons with no teacher and no room, though their subject has them elsewhere: {count}. "
        "If a lesson takes several rows, give --answer halves=lines."
    )
    found = [one for one in bare if taught[one.subject] >= lacking[one.subject] / 2]
    yield _trace("details", sentence, found, share=0.1)
    words = [one for one in bare if " " not in one.subject]
    lessons, worded = (Counter(one.period for one in own) for own in (drawn, words))
    sentence = _(
        "Lessons in a pair that has no teacher or room anywhere: {count}, such as “{text}”. If "
        "they are remarks, say so, as in --answer means:PHRASE=note."
    )
    found = [one for one in words if worded[one.period] > 0.9 * lessons[one.period] > 5]
    yield _trace("details", sentence, found * (len(bare) * 2 < len(drawn)))


def _of_groups(entries: Sequence[Entry], gathering: Gathering, weeks: int) -> Iterator[Trace]:
    is_told = gathering.report.questions.given
    drawn = [one for one in entries if one.box is not None]
    sentence = _(
        "Lessons that stand under no group's name: {count}. Name the groups' row, as in "
        "--columns group=@4."
    )
    orphans = [one for one in drawn if not one.groups and not is_told("whose")]
    yield _trace("groupless", sentence, orphans)
    subjects = {letters(one.subject) for one in entries}
    names = {name for one in drawn for name, _part in one.groups}
    odd = {name for name in names if _is_no_group(name) or letters(name) in subjects}
    sentence = _(
        "Lessons of groups whose names look like something else: {count}, such as “{text}”. "
        "Name the groups' row, as in --columns group=@4."
    )
    found = [one for one in drawn if not odd.isdisjoint(name for name, _part in one.groups)]
    yield _trace("groups", sentence, found, min(odd, default=""))
    lanes: dict[int, set[int | None]] = defaultdict(set)
    unheaded = [one for one in drawn if _has_no_headings(one.table) and not is_told("column:group")]
    for entry in unheaded:
        lanes[id(entry.table)].add(entry.places[0].column)
    sentence = _(
        "Lessons in several columns that are all taken for one group's: {count}. Name the groups' "
        "row, as in --columns group=@4."
    )
    yield _trace("groups", sentence, [one for one in unheaded if len(lanes[id(one.table)]) > 3])
    loads: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        for name in {name for name, part in entry.groups if part is None or part.number == 1}:
            loads[name].append(entry)
    sentence = _(
        "“{text}” has more lessons than a week can hold, so it may be several groups. Name the "
        "groups' row or column, as in --columns group=@4."
    )
    lone = [own for own in loads.values() if len({one.subject for one in own}) == 1]
    if len(lone) > max(5, 0.8 * len(loads)):
        text = _(
            "Most groups have only one subject, so “{text}” may be a course or a section. If there "
            "are no groups, give --columns group=none."
        )
        yield _trace("groups", text, [one for own in lone for one in own], lone[0][0].groups[0][0])
    for name, own in loads.items():
        if sum(len(one.weeks) for one in own) > _MOST_A_WEEK * weeks:
            yield _trace("groups", sentence, own, name, share=0)


def _has_no_headings(table: Table) -> bool:
    """Whether only the sheet's or the file's name says whose its columns are."""
    is_named = any(one.origin is not Origin.CELL for one in table.layout.of("group"))
    return is_named and not any(
        one.rows for one in table.layout.of("day", "date", "period", "time", "subgroup")
    )


def _is_no_group(name: str) -> bool:
    is_person = people.name_spans(name) and not owners.is_group(name)
    is_a_title = len(name) > 60 or re.search(r"(?i)расписан|розклад|недел|тижд|семестр", name)
    return bool(is_person or is_a_title or field_of(name)) or weekday(name) is not None


def _of_times(entries: Sequence[Entry], weeks: int) -> Iterator[Trace]:
    sentence = _("Lessons with no day or no time: {count}.")
    yield _trace("unplaced", sentence, [one for one in entries if not one.is_placed], share=0.5)
    turns: dict[int, list[Entry]] = {0: [], 1: []}
    for entry in (one for one in entries if len(one.weeks) >= max(3, weeks // 2 - 1)):
        if len(own := {week % 2 for week in entry.weeks}) == 1:
            turns[own.pop()].append(entry)
    fewer, more = sorted(turns.values(), key=len)
    sentence = _(
        "Lessons of every second week: {count}, with next to none in the weeks between. If they "
        "are weekly, give --answer halves=weekly or --columns weeks=none."
    )
    # A sheet may be one week's of the two, and say so in its title.
    titles = (one for entry in more for one in entry.table.layout.of("weeks"))
    is_titled = len(more) == len(entries) and any(one.mixed and one.rows for one in titles)
    is_lopsided = len(more) > 6 * len(fewer) + 5 and not is_titled
    yield _trace("weeks", sentence, more * is_lopsided, share=0.1)
    late = [one for one in entries if weeks > _LONGEST_TERM and max(one.weeks) == weeks]
    sentence = _(
        "The dates make a term of {text} weeks. Check them, or give --term-start and --weeks."
    )
    yield _trace("weeks", sentence, late, str(weeks), share=0)
