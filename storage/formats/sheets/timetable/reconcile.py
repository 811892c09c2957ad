"""What came of a timetable's cells, held against sense: totals and clashes."""

import re
from collections import Counter
from collections.abc import Sequence

from solver.check import Broken, breaches
from solver.text.language import _
from solver.text.sentences.imported import breach_with_cells
from storage.formats.sheets.load.reconcile import doubt
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.assembly import Assembled
from storage.formats.sheets.timetable.entries import Entry, Gathering

_SHARED = re.compile(
    r"^(?:УП|ПП|ПДП)\b|(?i:практик[аи]\b|физ\w*[. -]*(?:культ|ра\b)|фіз\w*[. ]*(?:вих|культ))"
)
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
    own = [one for one in entries if not one.verbatim]
    for entry in (one for one in own if one.notes and one.box is not None):
        remark = _("What is not understood is kept as the lesson's note: “{text}”.")
        report.note(entry.places[0], remark.format(text="; ".join(entry.notes)[:80]))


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
    """They come in all the same. A fifth of all lessons is more than a dispatcher leaves."""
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
    # One teacher may well look after several groups' practice or sport at once.
    telling = [one for one in lessons if not _SHARED.search(problem.lessons[one].subject)]
    report.traces += len(telling)
    if len(telling) > max(6, len(timetable) / 5):
        sentence = _("{lessons} of {total} lessons clash, so the sheets may have been misread.")
        places = [origins[one][0] for one in sorted(lessons)]
        text = sentence.format(lessons=len(lessons), total=len(timetable))
        doubt(report, "clashes", text, places, slight=False)
