"""The links that each waiting lesson still has, kept up as lessons come and go.

A link is *live* while it clashes with no placed lesson, breaks no hard pair rule, and has a
free room. The other families are too slow to check after every activation, so a link that
breaks one of them is *refused* when it is first tried.
"""

import numpy as np

from solver.kernels.bits import count, lowest
from solver.kernels.chance import jitter
from solver.kernels.construct.log import Log
from solver.kernels.construct.rooms import is_free
from solver.kernels.native.flat import Flat, Floats, IntGrid, Ints, MaskGrid
from solver.kernels.native.library import entry, kernel
from solver.kernels.rules.agendas import span_mask
from solver.kernels.rules.pairs import against_placed
from solver.kernels.solution import Places, Solution, copy_places, new_stamp
from solver.kernels.tables import NEVER, NONE, Tables

COMPACT_OFF, COMPACT_SOFT, COMPACT_STRICT = range(3)
URGENT = 1e30  # the bound of a lesson with one live link; twice this with none
BLOCK_BITS = 6
_UNKNOWN = 1e15


class Links(Flat):
    s: Solution
    compactness: int
    uniform: int  # 1: the uniform variant
    salt: int  # decides ties
    known: Places  # the timetable for which the fields below were worked out
    live: MaskGrid  # [variant, day]
    compact: MaskGrid  # [variant, day]
    refused: MaskGrid  # [variant, day]
    free: IntGrid  # [fund, slot] its free rooms
    funded: MaskGrid  # [fund, day] the slots with any
    left: Ints  # [leader] C, the number of its live links
    suit_sum: Floats  # [leader] the sum of `suit` over those links, which scales ds
    free_sum: Ints  # [leader] the sum of `free` over those links, which scales dr
    ceiling: Floats  # [leader] an upper bound on its weights before scaling and dc
    bound: Floats  # [lesson] an upper bound on its weights; below 0 if it is not waiting
    block_bound: Floats  # [lesson >> BLOCK_BITS] an upper bound on those lessons' `bound`

    @staticmethod
    def empty(s: Solution, compactness: int, uniform: bool, salt: int) -> "Links":
        t, lessons = s.t, len(s.choice)
        live, compact, refused = np.zeros((3, len(t.lesson_of), t.days), np.int64)
        return Links(
            s=s,
            compactness=compactness,
            uniform=uniform,
            salt=salt,
            known=Places.empty(lessons),
            live=live,
            compact=compact,
            refused=refused,
            free=np.zeros((len(t.fund_users), t.slots)),
            funded=np.zeros((len(t.fund_users), t.days)),
            left=np.zeros(lessons),
            suit_sum=np.zeros(lessons),
            free_sum=np.zeros(lessons),
            ceiling=np.zeros(lessons),
            bound=np.zeros(lessons),
            block_bound=np.zeros((lessons >> BLOCK_BITS) + 1),
        )


@kernel
def suit(t: Tables, variant: int, slot: int) -> float:
    """How well the slot suits the wishes, before scaling."""
    return 1.0 / (1.0 + float(t.link_cost[variant, slot]))


@kernel
def set_bound(links: Links, leader: int) -> None:
    left = links.left[leader]
    if left <= 1:
        bound = URGENT * (2 - left)
    elif links.uniform:
        bound = jitter(links.salt, leader)
    else:
        bound = links.ceiling[leader] / (links.suit_sum[leader] * links.free_sum[leader] * left)
    links.bound[leader] = bound
    block = leader >> BLOCK_BITS
    links.block_bound[block] = max(links.block_bound[block], bound)


@kernel
def _compact_starts(s: Solution, variant: int, day: int, starts: int) -> int:
    """Those of `starts` that are compact; NONE if no one in the lesson asks for that."""
    t, asked = s.t, False
    for agenda in t.agendas[variant]:
        asked = asked or t.even_load[agenda] > 0
        rest = starts if t.even_load[agenda] else 0
        while rest:
            start = rest & -rest
            rest ^= start
            busy = s.busy[agenda, day] | start * ((1 << t.length[t.lesson_of[variant]]) - 1)
            if count(span_mask(busy)) > t.even_load[agenda]:
                starts ^= start
    return starts if asked else NONE


@kernel
def _clear_starts(s: Solution, variant: int, day: int, starts: int) -> int:
    """Those of `starts` at which the variant has no clash and breaks no hard pair rule."""
    t, lesson, busy = s.t, s.t.lesson_of[variant], 0
    for agenda in t.agendas[variant]:
        busy |= s.busy[agenda, day]
    for period in range(t.length[lesson]):
        starts &= ~(busy >> period)
    for pair in t.hard_pairs[lesson]:
        rest = 0 if s.at.slot[pair.other] == NONE else starts
        while rest:
            if against_placed(s, pair, day * t.periods + lowest(rest), variant):
                starts ^= rest & -rest
            rest &= rest - 1
    return starts


@kernel
def refresh(links: Links, leader: int, day: int) -> None:
    """Find a waiting leader's live links of one day anew."""
    s, t = links.s, links.s.t
    for variant in range(t.variants[leader], t.variants[leader + 1]):
        fund, phase = t.fund[variant], variant - t.variants[leader]
        live = t.open_starts[variant, day] & links.funded[fund, day] & ~links.refused[variant, day]
        for coupled in t.coupling[leader]:
            starts = live << coupled.offset
            live = (
                _clear_starts(s, t.variants[coupled.lesson] + phase, day, starts) >> coupled.offset
            )
        compact = _compact_starts(s, variant, day, live) if links.compactness else NONE
        if compact == NONE:
            compact = 0
        elif links.compactness == COMPACT_STRICT:
            live, compact = compact, 0
        if live & ~links.live[variant, day] or compact & ~links.compact[variant, day]:
            links.ceiling[leader] = _UNKNOWN
        changed = live ^ links.live[variant, day]
        links.live[variant, day], links.compact[variant, day] = live, compact
        while changed:
            slot, sign = day * t.periods + lowest(changed), 1 if live & changed & -changed else -1
            changed &= changed - 1
            links.left[leader] += sign
            links.suit_sum[leader] += sign * suit(t, variant, slot)
            links.free_sum[leader] += sign * links.free[fund, slot]
    set_bound(links, leader)


@kernel
def _start_over(links: Links, lesson: int) -> None:
    t = links.s.t
    links.bound[lesson] = -1.0
    if links.s.at.slot[lesson] != NONE or t.leader[lesson] != lesson:
        return
    links.left[lesson] = links.free_sum[lesson] = 0
    links.suit_sum[lesson] = 0.0
    for day in range(t.days):
        for variant in range(t.variants[lesson], t.variants[lesson + 1]):
            links.live[variant, day] = links.refused[variant, day] = 0
        refresh(links, lesson, day)


@kernel
def _count_free(links: Links, fund: int, slot: int) -> int:
    """Count the fund's free rooms at the slot anew, and return the change."""
    s, t = links.s, links.s.t
    variant, free = t.fund_users[fund][0], 0
    if t.period_of[slot] + t.length[t.lesson_of[variant]] <= t.periods:
        for choice in t.choices[t.room_class[t.lesson_of[variant]]]:
            if t.room_cost[choice.calendar + t.room_row[variant], slot] < NEVER:
                free += is_free(s, choice.room, slot, variant)
    change = free - int(links.free[fund, slot])
    links.free[fund, slot] = free
    day, bit = t.day_of[slot], 1 << t.period_of[slot]
    links.funded[fund, day] = links.funded[fund, day] & ~bit | (bit if free else 0)
    return change


@kernel
def _update_fund(links: Links, fund: int, slot: int) -> None:
    t, change = links.s.t, _count_free(links, fund, slot)
    if change == 0:
        return
    day, free = t.day_of[slot], links.free[fund, slot]
    for variant in t.fund_users[fund]:
        lesson = t.lesson_of[variant]
        if links.bound[lesson] < 0:
            continue
        if links.live[variant, day] >> t.period_of[slot] & 1:
            links.free_sum[lesson] += change
            if change > 0:
                links.ceiling[lesson] = _UNKNOWN
            if free:
                set_bound(links, lesson)
        if free == 0 or free == change:
            refresh(links, lesson, day)


@kernel
def _update_funds(links: Links, lesson: int, at: Places) -> None:
    t, slot = links.s.t, at.slot[lesson]
    if at.room[lesson] == NONE:
        return
    for part in t.parts[at.room[lesson]]:
        for fund in t.room_funds[part]:
            reach = min(t.period_of[slot], t.length[t.lesson_of[t.fund_users[fund][0]]] - 1)
            for start in range(slot - reach, slot + t.length[lesson]):
                _update_fund(links, fund, start)


@kernel
def _update_neighbours(links: Links, lesson: int, at: Places) -> None:
    s, t, stamp = links.s, links.s.t, new_stamp(links.s)
    if at.slot[lesson] == NONE:
        return
    for pair in t.hard_pairs[lesson]:
        leader = t.leader[pair.other]
        if links.bound[leader] >= 0 and s.lesson_mark[leader] != stamp:
            s.lesson_mark[leader] = stamp
            for day in range(t.days):
                refresh(links, leader, day)
    for agenda in t.agendas[at.variant[lesson]]:
        for leader in t.attending[agenda]:
            if links.bound[leader] >= 0 and s.lesson_mark[leader] != stamp:
                s.lesson_mark[leader] = stamp
                refresh(links, leader, t.day_of[at.slot[lesson]])


@kernel
def update_links(links: Links, log: Log) -> None:
    """Catch up with the lessons that have moved, updating only the links that they affect."""
    at, known = links.s.at, links.known
    for index in range(log.changed_count):
        links.bound[log.changed[index]] = -1.0
    for index in range(log.changed_count):
        lesson = log.changed[index]
        _update_funds(links, lesson, known)
        _update_funds(links, lesson, at)
    for index in range(log.changed_count):
        lesson = log.changed[index]
        _update_neighbours(links, lesson, known)
        _update_neighbours(links, lesson, at)
        known.slot[lesson], known.variant[lesson] = at.slot[lesson], at.variant[lesson]
        known.room[lesson], log.is_changed[lesson] = at.room[lesson], 0
    for index in range(log.changed_count):
        _start_over(links, log.changed[index])
    log.changed_count = 0


@entry
def build_links(links: Links) -> None:
    t = links.s.t
    copy_places(links.s.at, links.known)
    for fund in range(len(t.fund_users)):
        for slot in range(t.slots):
            _count_free(links, fund, slot)
    for lesson in range(len(t.length)):
        _start_over(links, lesson)
