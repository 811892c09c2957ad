"""Where each field of a list of lessons comes from, with a question for each doubt."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.ours import our_fields
from storage.formats.sheets.cells.weekdays import weekday
from storage.formats.sheets.recipe import Ingredient, Origin
from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.columns import Column
from storage.formats.sheets.recognise.lists.evidence import (
    are_twins,
    by_heading,
    field_named,
    said_share,
)
from storage.formats.sheets.recognise.lists.listing import Listing
from storage.formats.sheets.recognise.lists.signs import names_weeks, says_when
from storage.formats.sheets.recognise.lists.students import settle_groups, titles_of
from storage.formats.sheets.recognise.proposal import Confidence, Guess, Proposal
from storage.formats.sheets.recognise.timetables.headings import claim

_SURE, _ASSUMED, _LIKELY, _UNSURE = Confidence
_OWNERS = ("teacher", "rooms", "group")
_CLEAR, _FAIR, _CLOSE = 2.5, 1.5, 0.5  # weights by which the best casting leads the next
# These are taken only by their headings, if their cells fit.
_HEADED: dict[str, Callable[[Column], bool]] = {
    "subgroup": bool,
    "weeks": lambda one: (
        said_share(one, names_weeks) >= 0.7
        and (one.words.endswith(("я", "week")) or len(one.values) > 1 or not one.is_numeric)
    ),
    "frequency": lambda one: said_share(one, lambda cell: cell in ("1", "2", "3", "4")) == 1,
    "length": lambda one: one.is_numeric and max(one.numbers, default=99) <= 12,
    "students": lambda one: one.is_numeric and (claim(one.heading.text) or (0, 1))[1] < 2,
    "note": bool,
}


def propose_list(proposal: Proposal, listing: Listing | None) -> None:
    """`listing` is that of its columns, if they have been weighed already."""
    columns = proposal.columns
    if (ours := our_fields([one.heading.text for one in columns])) is not None:
        taken = {at for one in proposal.ingredients for at in one.columns}
        own = {at: field for at, field in ours.items() if field not in proposal.settled}
        proposal.ingredients += [Ingredient(own[at], (at,)) for at in own if at not in taken]
        return
    given = {f: [at for one in proposal.of(f) for at in one.columns] for f in proposal.settled}
    if given or not listing or listing.columns is not columns:
        listing = Listing(columns, given)
    _settle_when(proposal, listing)
    proposal.settle("subject", _subject(proposal, listing))
    _settle_spans_of_weeks(proposal)
    for field, fits in _HEADED.items():
        named = [one.spec for one in proposal.free if field_named(one) == field and fits(one)]
        named *= field != "length" or not proposal.of("end")
        proposal.settle(field, Guess(named, _ASSUMED if named[1:] else _SURE))
    for field in ("kind", "teacher", "rooms", "weeks"):
        proposal.settle(field, _guess(field, proposal, listing))
    if not proposal.of("teacher"):
        proposal.settle("teacher", Guess(titles_of("teacher", columns), _LIKELY))
    settle_groups(proposal, _guess("group", proposal, listing))
    houses = [one for one in proposal.free if field_named(one) == "building"]
    if proposal.of("rooms"):
        proposal.settle("building", Guess([o.spec for o in houses if len(o.values) > 1], _SURE))
    _carry(proposal)


def _settle_when(proposal: Proposal, listing: Listing) -> None:
    when, given = listing.when, {at for one in proposal.ingredients for at in one.columns}
    for field, own in when.found.items():
        if field in when.guessed:
            free = [one for one in own if one.at not in given]
            proposal.settle(field, Guess([specs.spec_of(free), specs.NONE], _LIKELY))
        elif field not in proposal.settled and given.isdisjoint(one.at for one in own):
            proposal.ingredients.append(Ingredient(field, tuple(one.at for one in own)))
            proposal.settled.add(field)
    if not proposal.of("day", "date") and weekday(proposal.columns.sheet.name) is not None:
        proposal.settle("day", Guess([Origin.SHEET], _SURE))
    if when.is_whole:
        return
    # The dispatcher has said that it is a list, so its days and times are somewhere.
    few = [one for one in proposal.free if 1 < len(one.values) < max(8, one.count / 3)]
    if not proposal.of("day", "date"):
        days = sorted(few, key=lambda one: abs(len(one.values) - 5.4) + one.is_numeric)
        proposal.settle("day", Guess([*(one.spec for one in days[:2]), specs.NONE], _UNSURE))
    if not proposal.of("period", "time", "start") and proposal.of("day", "date"):
        timed = [one for one in proposal.free if said_share(one, says_when) > 0.5 and one in few]
        proposal.settle("time", Guess([*(one.spec for one in timed[:2]), specs.NONE], _UNSURE))


def _subject(proposal: Proposal, listing: Listing) -> Guess | None:
    guess, own = _guess("subject", proposal, listing), listing.best.get("subject")
    if own is None or guess is None:
        wordy = sorted(proposal.free, key=lambda one: -one.length * len(one.values))
        return Guess([one.spec for one in wordy], _UNSURE)
    after = [one for one in proposal.free if one.at == own.at + 1 and one.is_numeric]
    if own.length < 6 and after and field_named(after[0]) in ("code", "subject"):  # MATH and 101
        return Guess([specs.spec_of([own, after[0]])], _ASSUMED)
    return guess if listing.subject_weight > 0 else guess._replace(confidence=_UNSURE)


def _guess(field: str, proposal: Proposal, listing: Listing) -> Guess | None:
    """Nobody is asked about a column that has the field's heading and no close rival."""
    free = proposal.free
    choices = [one for one in listing.choices(field) if one.column is None or one.column in free]
    if not choices or field in proposal.settled:
        return None
    best = choices[0].column
    sets = _with_its_like(field, best, proposal, listing) if best and field != "subject" else []
    rivals = [one for one in choices[1:] if one.column not in sets]
    if best and field == "subject":  # its name in another language would do as well
        rivals = [one for one in rivals if not (one.column and are_twins(best, one.column))]
    lead = rivals[0].behind - choices[0].behind if rivals else _CLEAR
    offered = [specs.spec_of(sets) if sets else best.spec if best else specs.NONE]
    offered += [one.column.spec if one.column else specs.NONE for one in rivals]
    if best is None:
        # Where the headings are not known, a column that is left over may well be the field.
        is_foreign = sum(bool(field_named(one)) for one in listing.best.values()) < 2
        is_foreign &= field in _OWNERS and not any(
            o.column and field_named(o.column) for o in rivals[:1]
        )
        if is_foreign and lead < _CLEAR:
            return Guess(offered, _UNSURE if lead < _FAIR else _ASSUMED)
        return Guess(offered, _LIKELY if lead > _CLOSE else _UNSURE) if lead < 1 else None
    is_headed = any(by_heading(one, field) > 2 for one in (best, *sets))
    if is_headed or (field, field_named(best)) == ("subject", "code"):
        return Guess(offered, _SURE if lead >= _CLEAR else _ASSUMED)
    return Guess(offered, _LIKELY if lead > _CLOSE else _UNSURE)


def _with_its_like(field: str, best: Column, proposal: Proposal, listing: Listing) -> list[Column]:
    """Where there are several sets of columns, a field may have one at the same step in each."""
    days = sorted(at for one in proposal.of("day") for at in one.columns)
    own = listing.traits[best]

    def is_like(one: Column) -> bool:
        other = listing.traits.get(one)
        shares = ("rooms", "people", "initials", "names", "kinds", "weeks")
        gaps = (abs(getattr(own, name) - getattr(other, name)) for name in shares) if other else ()
        return other is not None and max(gaps) < 0.4 and field_named(one) in ("", field)

    free = [one for one in proposal.columns if one in proposal.free or not one.count]
    like = [one for one in free if field_named(one) == field_named(best) != ""]
    like = like if like[1:] else [one for one in free if one is best or is_like(one)]
    return like if len(like) == len(days) > 1 and best in like else []


def _settle_spans_of_weeks(proposal: Proposal) -> None:
    own = [o for end in ("first_week", "last_week") for o in proposal.free if field_named(o) == end]
    if len(own) == 2:
        proposal.settle("weeks", Guess([specs.spec_of(own)], _SURE))


def _carry(proposal: Proposal) -> None:
    """An empty cell means the one above in a column that is never the same twice running."""

    def heads_runs(field: str) -> list[Ingredient]:
        found = [o for o in proposal.of(field) if len(o.columns) == 1 and o.origin is Origin.CELL]
        return [one for one in found if _heads_runs(proposal, one.columns[0])]

    days = [*heads_runs("day"), *heads_runs("date")]
    times = [one for field in ("period", "time", "start", "end") for one in heads_runs(field)]
    group, subject = proposal.column("group"), proposal.column("subject")
    carried = [*days, *times * bool(days)] if _is_always_named(proposal, days) else []
    carried += heads_runs("group") if group and group.filled < 0.3 and group.cells[0] else []
    # A course's further meetings may stand in rows that have only their day, time and room.
    if subject and not days and _goes_on(proposal, subject) and heads_runs("subject"):
        carried += heads_runs("subject")
        for field in ("section", "group", "teacher"):
            own = proposal.column(field)
            is_bare = own and all(b or not a for a, b in zip(own.cells, subject.cells, strict=True))
            carried += (
                proposal.of(field) if own and is_bare and own.count >= 0.95 * subject.count else []
            )
    proposal.change(carried, carried=True)


def _heads_runs(proposal: Proposal, at: int) -> bool:
    own = [proposal.columns.sheet.cell(row, at) for row in proposal.columns.rows]
    repeats = sum(bool(cell) and cell == later for cell, later in pairwise(own))
    return repeats * 10 <= len(own) and "" in own


def _is_always_named(proposal: Proposal, days: Sequence[Ingredient]) -> bool:
    """Rows with neither a day nor a time are lessons still to be placed, and go on from nothing."""
    time = next(filter(None, map(proposal.column, ("period", "time", "start"))), None)
    own = [proposal.columns.all[one.columns[0]] for one in days]
    return time is not None and any(
        (bare := [b for a, b in zip(one.cells, time.cells, strict=True) if not a]) == []
        or sum(map(bool, bare)) * 4 > len(bare)
        for one in own
    )


def _goes_on(proposal: Proposal, subject: Column) -> bool:
    """Whether the rows with no subject have a room or a teacher, and so are no empty slots."""
    own = list(filter(None, map(proposal.column, ("rooms", "teacher"))))
    bare = [row for row, cell in enumerate(subject.cells) if not cell]
    said = sum(any(not people.is_vacant(one.cells[row]) for one in own) for row in bare)
    return said > max(0.7 * len(bare), 0.1 * subject.count)
