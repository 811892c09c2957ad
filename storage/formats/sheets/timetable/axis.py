"""One side of a grid: what its headings say about each row, or about each column."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from storage.formats.sheets.cells.clock import Bell, bell
from storage.formats.sheets.cells.held import Day, date_within
from storage.formats.sheets.cells.weekdays import weekday

Lines = Mapping[str, Sequence[int]]  # by field: the columns, or the rows, of its headings
Shown = Callable[[int, int, str], str]  # the text at a position along the axis, by line and field
_When = tuple[int | None, Day | None]

_NOON = 12 * 60
_TIMES, _DAYS = ("period", "time"), ("day", "date")


@dataclass(eq=False)
class Stripe:
    """Successive rows, or columns, of which the headings say the same."""

    positions: list[int]
    bell: Bell | None
    day: int | None
    date: Day | None
    turn: int  # how often the pairs have begun again before it
    texts: dict[str, str] = field(default_factory=dict)  # by field


def stripes(
    sections: Sequence[Sequence[int]], lines: Lines, shown: Shown, is_empty: Callable[[int], bool]
) -> list[Stripe]:
    """A heading holds until the next, or until an outer one changes. Sections are parted by
    headings of the other axis, and end where a stripe of the usual size would."""
    positions = [at for section in sections for at in section]
    bells = _bells(sections, lines, shown)
    turns = _turns(positions, bells)
    days = _days(positions, lines, shown, turns, bells)
    timed, dated = (any(name in lines for name in names) for names in (_TIMES, _DAYS))
    order = sorted(lines, key=lambda name: lines[name][0])
    found: list[list[Stripe]] = []
    said: dict[str, object] = {}

    def is_headed(at: int) -> bool:
        return any(shown(at, line, order[-1]) for line in lines[order[-1]])

    for section in sections:
        found.append([])
        for at in section:
            before, changed = dict(said), False
            for name in order:
                if name in _TIMES or name in _DAYS:
                    said[name] = bells.get(at) if name in _TIMES else days.get(at)
                else:
                    text = _joined([shown(at, line, name) for line in lines[name]])
                    said[name] = text or ("" if changed else said.get(name, ""))
                changed = changed or said[name] != before.get(name)
            if (timed and at not in bells) or (dated and at not in days):
                continue
            if not (timed or dated or changed or found[-1] or is_headed(at)):
                continue  # an owner's rows do not go on under a title
            if found[-1] and not changed:
                found[-1][-1].positions.append(at)
                continue
            texts = {name: one for name, one in said.items() if isinstance(one, str) and one}
            rung = bells[at][1] if timed else None
            found[-1].append(Stripe([at], rung, *days.get(at, (None, None)), turns[at], texts))
    _trim(found, is_headed, is_empty)
    return [stripe for section in found for stripe in section]


def _joined(cells: Sequence[str]) -> str:
    return "-".join(filter(None, cells if len(set(cells)) > 1 else cells[:1]))


def _bells(
    sections: Sequence[Sequence[int]], lines: Lines, shown: Shown
) -> dict[int, tuple[int, Bell]]:
    """By position: where its slot begins, and its bell."""
    own = sorted((line, name == "time") for name in _TIMES for line in lines.get(name, ()))
    found: dict[int, tuple[int, Bell]] = {}
    for section in sections if own else ():
        slots: list[tuple[list[int], Bell]] = []
        is_open = False
        for at in section:
            texts = [(text, clock) for line, clock in own if (text := shown(at, line, "time"))]
            here = Bell()
            for one in filter(None, (bell(*text) for text in dict.fromkeys(texts))):
                here = here.joined(one)
            if texts and here == Bell():
                is_open = False
            elif is_open and _goes_on(slots[-1][1], here):
                so_far = slots[-1][1]
                grown = so_far if here.start == so_far.start else so_far.joined(here)
                slots[-1] = [*slots[-1][0], at], grown
            elif texts:
                slots.append(([at], _mended(here, slots[-1][1]) if slots else here))
                is_open = True
        found |= {at: (places[0], rung) for places, rung in slots for at in places}
    return found


def _mended(here: Bell, before: Bell) -> Bell:
    """`11:25 pm` is a slip if the slot before it ends at 11:25 in the morning."""
    if here.start is None or not 0 <= here.start - _NOON - (before.end or _NOON) <= 30:
        return here
    return here._replace(start=here.start - _NOON, end=here.end and here.end - _NOON)


def _goes_on(so_far: Bell, here: Bell) -> bool:
    """A pair's number may stand over its time, and its start over its end."""
    if here.first is not None:
        return here.first == so_far.first
    if here.start is None or here.start == so_far.start:
        return True
    if so_far.first is None:
        return False
    # A pair may be written as its two halves, with five minutes between them.
    return so_far.end is None or (
        here.start - so_far.end <= 5 and so_far.end - (so_far.start or 0) < 50
    )


def _turns(positions: Sequence[int], bells: Mapping[int, tuple[int, Bell]]) -> dict[int, int]:
    found, turn = {}, 0
    last: tuple[int, Bell] | None = None
    for at in positions:
        if (now := bells.get(at)) and last and now[0] != last[0]:
            earlier, later = last[1], now[1]
            if earlier.first is not None and later.first is not None:
                turn += later.first <= earlier.first
            elif earlier.start is not None and later.start is not None:
                turn += later.start <= earlier.start
        last, found[at] = now or last, turn
    return found


def _days(
    positions: Sequence[int],
    lines: Lines,
    shown: Shown,
    turns: Mapping[int, int],
    bells: Mapping[int, tuple[int, Bell]],
) -> dict[int, _When]:
    """A day lasts while its pairs count up, wherever among them its name and its date stand."""
    own = [line for name in _DAYS for line in lines.get(name, ())]
    said: dict[int, _When] = {}
    for at in positions:
        texts = list(filter(None, (shown(at, line, "day") for line in own)))
        day = next((one for one in map(weekday, texts) if one is not None), None)
        if texts:
            said[at] = day, next(filter(None, map(date_within, texts)), None)
    runs = [list(run) for _turn, run in groupby(positions, turns.__getitem__)]
    found = dict(_carried(positions, said))
    whole: list[_When | None] = []
    for run, later in pairwise((*runs, [])) if len(runs) > 1 else ():
        labels = [said[at] for at in run if at in said]
        numbers = [one for one, _rows in groupby(bells[at][1].first for at in run if at in bells)]
        # The next day's cell may have been merged from a pair too early.
        is_early = later and len(numbers) > 2 and numbers[-1] == (numbers[-2] or 0) + 1
        early = said.get(later[0]) if is_early and len(set(labels)) > 1 else None
        whole.append(_only(one for one in labels if one != early) if labels else None)
    for before, one, after, run in zip(
        (None, *whole), whole, (*whole[1:], None), runs, strict=False
    ):
        if one == (None, None) and before and after and (after[0] or 0) - 2 == before[0]:
            one = (before[0] or 0) + 1, None  # a name that is misspelt, between two that are not
        if one and one != (None, None):
            found |= dict.fromkeys(run, one)
    return found


def _only(said: Iterator[_When]) -> _When | None:
    both = list(said)
    days, dates = {day for day, _ in both} - {None}, {date for _, date in both} - {None}
    return (next(iter(days), None), next(iter(dates), None)) if len(days) < 2 > len(dates) else None


def _carried(positions: Sequence[int], said: Mapping[int, _When]) -> Iterator[tuple[int, _When]]:
    run: list[int] = []
    now: _When = None, None
    for at in positions:
        day, date = said.get(at, now)
        if day is None and date and now[0] is not None and now[1] in (None, date):
            now = now[0], date
        elif (day, date) != now:
            yield from ((one, now) for one in run if now != (None, None))
            run, now = [], (day, date)
        run.append(at)
    yield from ((one, now) for one in run if now != (None, None))


def _trim(
    sections: list[list[Stripe]], is_headed: Callable[[int], bool], is_empty: Callable[[int], bool]
) -> None:
    """Take off the empty rows that part days, and the signatures under the last stripe."""
    inner = [one for section in sections for one, later in pairwise(section)]
    sizes = Counter(len(one.positions) for one in inner)
    usual = max(sizes, key=lambda size: (sizes[size], -size), default=0)

    def drop_empty(stripe: Stripe) -> None:
        own = stripe.positions
        while len(own) > max(usual, 1) and is_empty(own[-1]) and not is_headed(own[-1]):
            own.pop()

    for stripe in inner:
        drop_empty(stripe)
    most = max((len(one.positions) for one in inner), default=0)
    for last in (section[-1] for section in sections if section):
        own = last.positions
        for count, at in enumerate(own):
            beyond = count >= most or (count >= usual and is_empty(at))
            if count and not is_headed(at) and (beyond if inner else is_empty(at)):
                del own[count:]
                break
        drop_empty(last)
