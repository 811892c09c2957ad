"""What came of a timetable's cells, held against sense: clashes, and cells that gave nothing."""

import re
from collections import Counter
from collections.abc import Sequence

from solver.check import Broken, breaches
from solver.text.language import _
from solver.text.sentences.imported import breach_with_cells
from storage.formats.sheets.cells import people
from storage.formats.sheets.load.reconcile import doubt
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.assembly import Assembled
from storage.formats.sheets.timetable.entries import Entry, Gathering

_MOST_AT_ONCE = 100  # lessons of one teacher, group or room; every two of them are compared


def reconcile_cells(gathering: Gathering, read: int) -> None:
    """`read` is how many entries the tables gave, before any were joined."""
    report, entries, lost = gathering.report, gathering.entries, gathering.lost
    sentence = _("Read from the sheets: {read}, as lessons: {lessons}, placed: {placed}.")
    placed = sum(one.is_placed for one in entries)
    report.totals.append(sentence.format(read=read, lessons=len(entries), placed=placed))
    if lost:
        sentence = _("Cells or rows that gave no lesson: {count}.").format(count=len(set(lost)))
        report.totals.append(sentence)
        if len(set(lost)) * 20 > read:
            doubt(report, "left_out", sentence, lost, slight=len(set(lost)) * 12 < read)
    own = [one for one in entries if not one.verbatim]
    if len(odd := [one.places[0] for one in own if _is_no_subject(one)]) * 10 > len(own):
        sentence = _("Subjects that look like a number, a group or a person's name: {count}.")
        doubt(report, "subjects", sentence.format(count=len(odd)), odd, slight=False)
    headed = {id(one.table) for one in own if any(i.rows for i in one.table.layout.of("group"))}
    if orphans := [one.places[0] for one in own if id(one.table) in headed and not one.groups]:
        sentence = _("Lessons that stand under no group's name: {count}.")
        slight = len(orphans) * 20 < len(own)
        doubt(report, "groupless", sentence.format(count=len(orphans)), orphans, slight)
    if len(own) > 5 and len({one.subject for one in own}) == 1:
        sentence = _("Every lesson has the subject “{subject}”.").format(
            subject=own[0].subject[:40]
        )
        doubt(report, "subjects", sentence, [own[0].places[0]], slight=False)
    if len(waiting := [one.places[0] for one in own if not one.is_placed]) * 2 > len(own):
        sentence = _("Lessons with no day or no time: {count}.")
        doubt(report, "unplaced", sentence.format(count=len(waiting)), waiting, slight=False)
    for entry in (one for one in own if one.notes and one.box is not None):
        remark = _("What is not understood is kept as the lesson's note: “{text}”.")
        report.note(entry.places[0], remark.format(text="; ".join(entry.notes)[:80]))


def _is_no_subject(entry: Entry) -> bool:
    text = entry.subject
    is_person = (
        not entry.teachers and bool(people.name_spans(text)) and people.is_surely_a_person(text)
    )
    # A room's number in the middle of it shows that the cell's parts were not told apart.
    is_whole_cell = (
        not entry.rooms and re.search(r"[^\W\d]{3}.* (?:\d-)?\d{3}\w? \w", text) is not None
    )
    is_a_group = re.match(r"[А-ЯЁ]{2,5} ?- ?\d\d\b", text) is not None
    return is_person or is_whole_cell or is_a_group or not re.search(r"[^\W\d]|\d{4}", text)


def is_crowded(entries: Sequence[Entry], report: Report) -> bool:
    """Whether so many lessons clash that the sheets must have been misread."""
    crowds = Counter(
        (owner, slot, min(entry.weeks))
        for entry in entries
        for owner in (*entry.teachers, *entry.groups, *entry.rooms)
        for slot in entry.slots
    )
    found = [key[0] for key, count in crowds.items() if count > _MOST_AT_ONCE]
    for owner in found[:1]:
        cause = _("“{name}” has more than {limit} lessons at once. Check which column is which.")
        name = owner if isinstance(owner, str) else owner[0]
        report.error(Place(entries[0].places[0].file), cause.format(name=name, limit=_MOST_AT_ONCE))
    return bool(found)


def reconcile_clashes(found: Assembled, report: Report) -> None:
    """They come in all the same. A third of all lessons is more than any dispatcher leaves."""
    problem, timetable, origins = found
    broken = breaches(problem, timetable)
    for breach in broken:
        places = [origins[one][0] for one in breach.lessons]
        report.warn_of_cells(places, breach_with_cells(problem, breach))
    clashes = [one for one in broken if one.broken is Broken.CLASH]
    lessons = {lesson for one in clashes for lesson in one.lessons}
    sentence = _("Clashes: {count}, between {lessons} lessons. 'opora solve' repairs them.")
    sentence = sentence.format(count=len(clashes), lessons=len(lessons))
    report.totals.append(sentence if clashes else _("No lessons clash."))
    if len(lessons) > max(6, len(timetable) / 3):
        sentence = _("{lessons} of {total} lessons clash, so the sheets may have been misread.")
        places = [origins[one][0] for one in sorted(lessons)]
        text = sentence.format(lessons=len(lessons), total=len(timetable))
        doubt(report, "clashes", text, places, slight=False)
