"""Whether an agenda's hard rules can still hold once its waiting lessons are placed.

A day that has lessons *needs* a number of busy periods: enough to reach its least load, to start
early if it must, and to fill every gap beyond those allowed. The rules cannot hold if the days
together need more periods than the agenda's lessons have, and the *excess* says by how much. The
need is counted twice, once with the daily limit on gaps and once with the weekly one.

A *tally* packs a day's counts into one word. A week's tally is the sum of its days', so trying
a change to one day does not count the others again.
"""

from solver.kernels.bits import count
from solver.kernels.native.library import kernel
from solver.kernels.rules.agendas import NOT_ISOLATED, day_amount, gaps, span_mask, week_amount
from solver.kernels.solution import Solution
from solver.kernels.tables import NO_LIMIT, Tables

# Where each count starts in a tally. A late start, if allowed, saves a day one period at most.
_DAILY_NEED, _WEEKLY_NEED, _DAILY_SAVINGS, _WEEKLY_SAVINGS, _DAYS, _BROKEN = 0, 12, 24, 30, 36, 42
_NEED, _DAY_COUNT = (1 << 12) - 1, (1 << 6) - 1


@kernel
def day_tally(t: Tables, agenda: int, day: int, busy: int) -> int:
    if not busy:
        return 0
    limits, working = t.limits[agenda], ~t.closed[agenda, day]
    least = limits.least_daily
    lead = ((busy & -busy) - 1) & working if limits.late_starts != NO_LIMIT else 0
    hours, span = count(busy) + (lead != 0), count((span_mask(busy) | lead) & working)
    if limits.lunch:
        # The first open period is no lunch: either it is filled, or the day starts late.
        free = (span_mask(busy) | lead & lead - 1) & ~busy & working
        span -= count(free) - gaps(free, ~working, limits.lunch)
    need = max(hours, span - limits.gaps_daily, least)
    tally = need << _DAILY_NEED | max(span, least) << _WEEKLY_NEED | 1 << _DAYS
    if lead:
        if max(hours - (count(lead) == 1), span - 1 - limits.gaps_daily, least) < need:
            tally |= 1 << _DAILY_SAVINGS
        if span > least:
            tally |= 1 << _WEEKLY_SAVINGS
    for demand in t.daily_demands[agenda]:
        tally += day_amount(demand, busy, ~working) << _BROKEN
    return tally


@kernel
def week_tally(s: Solution, agenda: int) -> int:
    tally = 0
    for day in range(s.t.days):
        tally += day_tally(s.t, agenda, day, s.busy[agenda, day])
    return tally


@kernel
def _excess(s: Solution, agenda: int, tally: int) -> int:
    limits, days = s.t.limits[agenda], tally >> _DAYS & _DAY_COUNT
    if days == 0:
        return 0
    spare = s.hours[agenda] - max(0, limits.least_days - days) * max(1, limits.least_daily)
    daily = (tally >> _DAILY_NEED & _NEED) - spare
    weekly = (tally >> _WEEKLY_NEED & _NEED) - spare - limits.gaps_weekly
    daily = max(0, daily - min(tally >> _DAILY_SAVINGS & _DAY_COUNT, limits.late_starts))
    weekly = max(0, weekly - min(tally >> _WEEKLY_SAVINGS & _DAY_COUNT, limits.late_starts))
    excess = daily + weekly + max(0, days - limits.most_days) + (tally >> _BROKEN)
    if excess:
        s.broken_rule = (
            limits.daily_rule if daily else limits.weekly_rule if weekly else limits.days_rule
        )
    for demand in s.t.weekly_demands[agenda]:
        amount = week_amount(s, agenda, demand)
        if demand.kind == NOT_ISOLATED:  # each period still to come can join two isolated ones
            amount -= 2 * s.hours[agenda]
            for mask in s.busy[agenda]:
                amount += 2 * count(mask)
        if amount > 0:
            excess += amount
            s.broken_rule = demand.rule
    return excess


@kernel
def excess_with(s: Solution, agenda: int, others: int, day: int, busy: int) -> int:
    """The excess if that day were `busy`, given the tally of the `others`."""
    before, s.busy[agenda, day] = s.busy[agenda, day], busy
    excess = _excess(s, agenda, others + day_tally(s.t, agenda, day, busy))
    s.busy[agenda, day] = before
    return excess


@kernel
def agenda_excess(s: Solution, agenda: int) -> int:
    """Above 0 if a hard rule is broken beyond mending. `broken_rule` then names one."""
    tally = week_tally(s, agenda)
    if tally >> _BROKEN == 0:
        return _excess(s, agenda, tally)
    excess = _excess(s, agenda, tally)
    for demand in s.t.daily_demands[agenda]:
        if week_amount(s, agenda, demand):
            s.broken_rule = demand.rule
    return excess
