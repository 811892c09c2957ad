"""Why a lesson has no place, from what stands in the way at each of its links."""

from collections import Counter
from collections.abc import Sequence

from solver.advice import Link, Obstacle
from solver.model import Problem
from solver.text.language import _, ngettext
from solver.text.sentences.names import lesson_names, placement_name
from solver.text.sentences.obstacles import link_sentence

_MOST_CAUSES = 2
_MOST_SLOTS = 3


def unplaced_sentences(problem: Problem, lesson: int, links: Sequence[Link]) -> list[str]:
    """What bars the most of its slots, and then what holds the nearest to being free."""
    # A rule that names thousands of lessons is slow to word, so each cause is worded once.
    barring = [link for link in links if link.obstacle not in (None, Obstacle.CALENDAR)]
    samples = {(link.obstacle, link.culprit): link for link in barring}
    barred = Counter((link.obstacle, link.culprit) for link in barring)
    lines = [
        ngettext("In {count} slot. {cause}", "In {count} slots. {cause}", count).format(
            count=count, cause=link_sentence(problem, samples[cause])
        )
        for cause, count in barred.most_common(_MOST_CAUSES)
    ]
    open_ = sorted((one for one in links if not one.obstacle), key=lambda one: len(one.displaced))
    if open_ and not open_[0].displaced:
        slot = placement_name(problem, lesson, open_[0].placement)
        return [_("{slot} is free: the run ended before its turn.").format(slot=slot)]
    for link in open_[:_MOST_SLOTS]:
        slot = placement_name(problem, lesson, link.placement)
        in_the_way = lesson_names(problem, link.displaced, 2)
        lines.append(_("{slot} is held by: {lessons}").format(slot=slot, lessons=in_the_way))
    if (more := len(open_) - _MOST_SLOTS) > 0:
        lines.append(
            ngettext(
                "{count} more slot is held too.", "{count} more slots are held too.", more
            ).format(count=more)
        )
    return lines
