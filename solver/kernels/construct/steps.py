"""The paper's steps 2 to 4: activate the forced or heaviest link, and release when stuck."""

from solver.kernels.construct.activate import activate, is_allowed
from solver.kernels.construct.eject import Ejection, eject, wait
from solver.kernels.construct.links import refresh, update_links
from solver.kernels.construct.log import FORCED, HEAVIEST, RELEASED, Log, commit, has_space
from solver.kernels.construct.release import Release, release
from solver.kernels.construct.weights import Weights, heaviest
from solver.kernels.native.flat import Flat
from solver.kernels.native.library import entry, kernel
from solver.kernels.solution import Places, copy_places, new_stamp, roll_back
from solver.kernels.tables import NONE

_RELEASE_MOVES, _RELEASE_BUDGET = 3, 400
_HALF_LIFE, _HALVINGS = 40, 6  # of the price of wishes, in steps for each lesson; then it is 0
_QUEUE_ALL_AFTER = 2_000  # steps of ejection, after which it also takes the lessons not yet tried


class Construction(Flat):
    log: Log
    weights: Weights
    release: Release
    ejection: Ejection
    steps: int  # each tries to place one lesson
    releases: int
    ejection_steps: int  # since the release last failed
    best: Places  # the fullest timetable that ejection has had
    best_placed: int
    stalled: int  # steps of ejection since then
    most_stalled: int  # it gives up after so many; 0 for never
    wish_price: float  # what ejection starts with. It is halved again and again


@kernel
def _step(c: Construction) -> bool:
    """Place the next lesson, or hand it to ejection. False if none waits."""
    w, links, s, t = c.weights, c.weights.links, c.log.s, c.log.s.t
    while True:
        update_links(links, c.log)
        heaviest(w)
        if w.leader == NONE or w.link == NONE:
            break
        phase, slot = w.link // t.slots, w.link % t.slots
        if is_allowed(s, w.leader, phase, slot) and activate(s, w.leader, phase, slot, 0.0):
            commit(c.log, FORCED if links.left[w.leader] == 1 else HEAVIEST)
            return True
        roll_back(s, 0)
        links.refused[t.variants[w.leader] + phase, t.day_of[slot]] |= 1 << t.period_of[slot]
        refresh(links, w.leader, t.day_of[slot])
    if w.leader == NONE:
        return False
    c.releases += 1
    if release(c.release, w.leader, _RELEASE_MOVES, _RELEASE_BUDGET):
        commit(c.log, RELEASED)
    else:
        c.ejection_steps = 0
        wait(c.ejection, w.leader)
    return True


@kernel
def _queue_all(c: Construction) -> None:
    """Hand every unplaced lesson to ejection, so that a few hard ones do not hold up the rest."""
    s, e, stamp = c.log.s, c.ejection, new_stamp(c.log.s)
    for index in range(e.count):
        s.lesson_mark[e.waiting[index]] = stamp
    for lesson in range(len(s.choice)):
        if (
            s.at.slot[lesson] == NONE
            and s.t.leader[lesson] == lesson
            and s.lesson_mark[lesson] != stamp
        ):
            wait(e, lesson)


@kernel
def _wish_price(c: Construction) -> float:
    halvings = int(c.steps / (_HALF_LIFE * len(c.log.changed)))
    return c.wish_price / (1 << halvings) if halvings < _HALVINGS else 0.0


@entry
def construct(c: Construction, steps: int) -> int:
    """Take about so many steps, and return how many. An ejection chain is never cut short, so how
    the steps are shared among calls changes nothing. The timetable is valid after each call."""
    s, began = c.log.s, c.steps
    while c.steps - began < steps and has_space(c.log):
        if c.ejection.count == 0 and _wish_price(c):  # the weights of links would not heed it
            _queue_all(c)
        if c.ejection.count == 0:
            if not _step(c):
                break
            c.steps += 1
            continue
        if s.placed > c.best_placed:
            c.best_placed, c.stalled = s.placed, 0
            copy_places(s.at, c.best)
        if 0 < c.most_stalled <= c.stalled:
            break
        c.ejection.wish_price = _wish_price(c)
        taken = eject(c.ejection)
        commit(c.log, RELEASED)
        c.steps += taken
        c.stalled += taken
        if c.ejection_steps < _QUEUE_ALL_AFTER <= c.ejection_steps + taken:
            _queue_all(c)
        c.ejection_steps += taken
    return c.steps - began
