"""The keys that steer the run, and relax what blocks it."""

from dataclasses import replace
from math import inf

from solver.advice import Obstacle
from solver.events import Compact, Strategy
from solver.model import About, Rule, State
from solver.model.scope import scopes_of
from solver.text.dates import date_name
from solver.text.language import N_, _
from storage.session.notices import RunState
from tui.actions import RUN
from tui.screens.desk import choosing
from tui.screens.desk.base import DeskBase
from tui.screens.dialogs import Confirm, menu
from tui.screens.relaxing import relax_rule
from tui.screens.remedies import RemediesDialog

PACES = (1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 500.0, None)  # events a second
_MOST_WATCHED = 1_000  # lessons

_METHODS = (
    (N_("By weight, preferring compact days"), Strategy.WEIGHTED, Compact.SOFT),
    (N_("By weight, allowing only compact days"), Strategy.WEIGHTED, Compact.STRICT),
    (N_("By weight alone"), Strategy.WEIGHTED, Compact.OFF),
    (N_("Uniformly, with no priorities"), Strategy.UNIFORM, Compact.OFF),
)


def followable(lessons: int) -> float | None:
    """A pace that the eye can follow, or a quicker one if a fill would take over ten seconds.
    Nobody watches a university being filled lesson by lesson."""
    wanted = max(20, lessons / 10) if lessons <= _MOST_WATCHED else inf
    return next(pace for pace in PACES if pace is None or pace >= wanted)


_ACTIONS = {action.name for action in RUN}


class Steering(DeskBase):
    _earlier_pace = followable(0)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action not in _ACTIONS:
            return super().check_action(action, parameters)
        view, state = self.view, self.session.state
        lessons = bool(view.problem.lessons)
        may_steer = self.session.holder is None or not self.session.read_only
        return {
            "relieve": view.impossible,
            "fill": lessons and not (view.running or view.complete),
            "fill_by": lessons and not (view.running or view.complete),
            "improve": view.complete and not view.running,
            "pause": state is RunState.RUNNING,
            "resume": state is RunState.PAUSED,
            "step": view.running or (lessons and not view.complete),
            "stop": view.running,
            "relax": bool(view.problem.rules) and lessons,
        }.get(action, may_steer)

    def keep_pace(self, lessons_before: int) -> None:
        """A pace that the dispatcher has not chosen follows the size of the project."""
        if self.session.pace == followable(lessons_before):
            self.session.pace = followable(len(self.session.problem.lessons))

    async def _start(self, *, first: bool, paused: bool = False) -> None:
        options = replace(self.session.options, first=first, seconds=None, count=1)
        await self.session.start(options, paused=paused)

    def action_fill(self) -> None:
        self.app.attempt(self._start(first=True))

    def action_improve(self) -> None:
        async def improve() -> None:
            if since := self.session.applies_from:
                question = _(
                    "The timetable is in use. Improving it may move any lesson from {date} on, "
                    "and the changes made for those dates may go stale."
                ).format(date=date_name(since))
                if not await self.app.ask(Confirm(_("Improve in the middle of term?"), question)):
                    return
            await self._start(first=False)

        self.app.attempt(improve())

    def action_fill_by(self) -> None:
        async def fill() -> None:
            choices = [(_(title), method) for title, *method in _METHODS]
            if chosen := await self.app.ask(menu(_("How to fill"), choices)):
                strategy, compact = chosen[1]
                options = replace(self.session.options, strategy=strategy, compact=compact)
                await self.session.start(replace(options, first=True, seconds=None, count=1))

        self.app.attempt(fill())

    def action_pause(self) -> None:
        self.session.pause()

    def action_resume(self) -> None:
        self.session.resume()

    def action_step(self) -> None:
        async def step() -> None:
            if not self.view.running:
                await self._start(first=True, paused=True)
            self.session.pause()
            self.session.step()

        self.app.attempt(step())

    def action_pace(self, steps: int) -> None:
        pace = self.session.pace
        at = next(i for i, one in enumerate(PACES) if one is None or (pace and one >= pace))
        self.session.pace = PACES[max(0, min(at + steps, len(PACES) - 1))]
        self.view.changed()

    def action_flat_out(self) -> None:
        pace = self.session.pace
        self._earlier_pace = pace or self._earlier_pace
        self.session.pace = None if pace else self._earlier_pace
        self.view.changed()

    def action_stop(self) -> None:
        self.app.attempt(self.session.stop())

    def action_relieve(self) -> None:
        self.app.push_screen(RemediesDialog())

    def action_relax(self) -> None:
        view, lesson = self.view, self.view.cursor.lesson
        problem, row = view.problem, (view.cursor.about, view.cursor.owner)
        involved = {
            about: [*(view.board.owners(about, lesson) if lesson is not None else ())]
            for about in (About.GROUPS, About.TEACHERS, About.ROOMS)
        }
        involved[About.LESSONS] = [] if lesson is None else [lesson]
        if row[1] is not None and row[1] not in involved[row[0]]:
            involved[row[0]].append(row[1])
        blamed = self._blamed()

        def rank(rule: Rule) -> tuple[int, bool, bool, bool]:
            own = rule.named is not None and not set(rule.named).isdisjoint(involved[rule.about])
            blame = blamed.index(rule.id) if rule.id in blamed else len(blamed)
            return blame, not (own or rule.named is None), rule.state is not State.HARD, not own

        async def relax() -> None:
            rules = sorted(problem.rules.values(), key=rank)
            rule = await self.app.ask(choosing.rule_among(view, rules, blamed))
            if rule is not None and rule.id in view.problem.rules:
                bound = scopes_of(view.problem).owners(view.problem.rules[rule.id])
                blocking = (b.id for b in view.session.progress.blockers if b.about is rule.about)
                owners = dict.fromkeys([*involved[rule.about], *(blocking if view.stuck else ())])
                await relax_rule(self.app, rule.id, [o for o in owners if o in bound and bound[1:]])

        self.app.attempt(relax())

    def _blamed(self) -> list[int]:
        """The rules that bar the slot under the cursor, make a knot, or block the run.
        A protected rule is left out, since relaxing it is never offered."""
        view = self.view
        link = view.links.get(view.cursor.slot)
        barring = [link.culprit] if link and link.obstacle is Obstacle.RULE and link.culprit else []
        blockers = view.session.progress.blockers if view.running else ()
        blamed = [
            *barring,
            *(rule for knot in view.knots for rule in knot.rules),
            *(blocker.id for blocker in blockers if blocker.about is None),
        ]
        rules = view.problem.rules
        return [key for key in blamed if key in rules and not rules[key].protected]
