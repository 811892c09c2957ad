"""Names that stand for several groups. Read as one more group, they would hide its clashes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells.groups import groups_in_run, is_code
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.load.groupless import with_groupless
from storage.formats.sheets.load.reconcile import doubt
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.report import Report

_FEW_LECTURES = 3
_STREAM_MARK = re.compile(r"(?<![^\W\d_])(?:поток|потік|stream|лекц?)(?![^\W\d_])")
_NO_GROUP = re.compile(
    r"(?:.*[ _-])?(?:поток|потік|stream)(?![^\W\d_]).*"
    r"|вс[еі](?: групп?[ыи])?|all(?: \w+)?|\w{1,3} курс"
)


def write_out_groups(records: Sequence[Record]) -> None:
    """`201-203`, `ИТ-21/22` and `ИТ-2*` are the groups that other rows name."""
    names = dict.fromkeys(name for one in records for name, _part in one.groups)
    lists = {name: listed for name in names if (listed := groups_in_run(name, names))}
    taking = {(one.subject, name) for one in records for name, _part in one.groups}

    def meant(name: str, subject: str) -> list[str]:
        """A star may also fit groups that do not have the subject."""
        listed = lists.get(name, [name])
        return [one for one in listed if name[-1] == "*" and (subject, one) in taking] or listed

    for one in records if lists else ():
        attending = ((own, part) for name, part in one.groups for own in meant(name, one.subject))
        one.groups = tuple(dict.fromkeys(attending))


def with_named_streams(records: list[Record], report: Report) -> list[Record]:
    """A lecture that names no real group may be for those that have the rest of its subject."""
    if found := list(_streams([one for one in records if one.groups or one.table.unread])):
        text = _("Some lectures name a stream, or no group. Are they for groups such as {groups}?")
        question = Question(
            "named_streams",
            text.format(groups=", ".join(found[0][1][:4])),
            [Answer(YES, _("they are for those who have the subject")), Answer(NO, _("no"))],
            [one.place("group") for one, _members in found],
        )
        if report.ask(question) == YES:
            for one, members in found:
                one.groups = tuple((name, None) for name in members)
    if report.questions.given("named_streams") != NO:
        _doubt_the_rest(records, report)
    return with_groupless(records, report)


def _streams(records: Sequence[Record]) -> Iterator[tuple[Record, list[str]]]:
    """Each such lecture, with its groups."""
    subjects: dict[str, list[Record]] = defaultdict(list)
    for one in records:
        subjects[one.subject].append(one)
    real = {name for one in records if not _is_a_lecture(one) for name in _names(one)}
    for run in subjects.values():
        hearing = {name for one in run if _is_a_lecture(one) for name in _names(one)}
        streams = [one for one in run if _is_a_lecture(one) and len(one.groups) < 2]
        streams = [one for one in streams if real.isdisjoint(_names(one))]
        lacking = [name for one in run for name in _names(one) if name not in hearing]
        for one in streams if lacking else ():
            name = plain("".join(_names(one)))
            if stem := _stem(name):
                alike = [own for own in streams if _stem(plain("".join(_names(own)))) == stem]
                members = [
                    other for other in dict.fromkeys(lacking) if plain(other).startswith(stem)
                ]
                members = members[_index(one, alike) % max(1, len(members)) :: len(alike)]
                if not members and _NO_GROUP.fullmatch(name) and not streams[1:]:
                    members = lacking
            elif streams[1:]:
                below = takewhile(lambda row: not _is_a_lecture(row), run[_index(one, run) + 1 :])
                members = [other for row in below for other in _names(row) if other not in hearing]
            else:
                members = lacking
            if members:
                yield one, list(dict.fromkeys(members))


def _stem(name: str) -> str:
    """What the names of a stream's groups may begin with: `ИТ-2` of `ИТ-2 (поток 1)`."""
    found = _STREAM_MARK.search(name)
    return name[: found.start()] if found else "" if _NO_GROUP.fullmatch(name) else name


def _index(record: Record, run: Sequence[Record]) -> int:
    return next(at for at, one in enumerate(run) if one is record)


def _is_a_lecture(record: Record) -> bool:
    return teaching(record.kind) is Teaching.LECTURE


def _names(record: Record) -> list[str]:
    return [name for name, _part in record.groups]


def _doubt_the_rest(records: Sequence[Record], report: Report) -> None:
    names = {name: one for one in records for name, _part in one.groups}
    odd = {name: one for name, one in names.items() if _NO_GROUP.fullmatch(plain(name))}
    taught = {name for one in records if not _is_a_lecture(one) for name in _names(one)}
    lectures = [one for one in records if _is_a_lecture(one) and one.table.unread]
    hearing = {(one.subject, name) for one in lectures for name in _names(one)}
    unheard = {
        one.subject for one in records for n in _names(one) if (one.subject, n) not in hearing
    }
    # Many lectures that are for some names, while their practicals are for others.
    apart = [one for one in lectures if one.subject in unheard and taught.isdisjoint(_names(one))]
    if len(apart) > max(_FEW_LECTURES, len(lectures) / 3):
        odd |= {name: one for one in apart for name in _names(one)}
    if odd and any(is_code(name) or "_" in name for name in names):
        sentence = _("“{name}” is read as a group of its own. List the groups that it stands for.")
        places = [one.place("group") for one in odd.values()]
        doubt(report, "no_group", sentence.format(name=next(iter(odd))), places, False)
