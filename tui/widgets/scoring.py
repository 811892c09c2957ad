"""A score taken off the event loop, with its unmet wishes filed for the screens that list them."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from solver.model import About, Problem, Timetable
from solver.model.breach import Breach
from solver.model.scope import scopes_of
from solver.score import score, sufferers
from solver.text.language import ngettext
from solver.text.sentences import breach_sentence
from solver.text.sentences.names import number
from storage.session.session import Session
from tui.widgets.text import Line, paragraph

_MOST_LINES = 30


class Unmet(NamedTuple):
    penalty: float  # under a group or teacher, their share of it
    breach: Breach


class Scored:
    """It keeps the problem that it was taken of, so every id in it has a name."""

    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self.problem, self.placed = problem, len(timetable)
        self.score = score(problem, timetable)
        self.every: list[Unmet] = []
        # By rule (under None), group and teacher; the costliest first.
        self.unmet: dict[About | None, dict[int, list[Unmet]]] = defaultdict(dict)
        scopes = scopes_of(problem)
        bound = cache(lambda rule: set(scopes.owners(problem.rules[rule])))
        for breach in self.score.breaches:
            assert breach.rule is not None
            rule = problem.rules[breach.rule]
            whole = Unmet(rule.weight * breach.amount, breach)
            self.every.append(whole)
            self.unmet[None].setdefault(rule.id, []).append(whole)
            about, owners = sufferers(problem, scopes, rule, breach)
            if about is rule.about and len(owners) > 1:
                owners &= bound(rule.id)
            for owner in owners:
                share = whole._replace(penalty=whole.penalty / len(owners))
                self.unmet[about].setdefault(owner, []).append(share)
        for about in (About.GROUPS, About.TEACHERS):
            for found in self.unmet[about].values():
                found.sort(key=lambda one: -one.penalty)

    def sentence(self, unmet: Unmet) -> str:
        return breach_sentence(self.problem, unmet.breach)

    def lines(self, found: Sequence[Unmet], width: int) -> list[Line]:
        lines = [
            line
            for one in found[:_MOST_LINES]
            for line in paragraph(
                self.sentence(one), width, "", (f"{number(one.penalty):>6} ", "warn")
            )
        ]
        if (more := len(found) - _MOST_LINES) > 0:
            text = ngettext("and {count} more unmet wish", "and {count} more unmet wishes", more)
            lines.append([(text.format(count=more), "muted")])
        return lines


async def scored(session: Session) -> Scored:
    return await asyncio.to_thread(Scored, session.problem, dict(session.timetable))
