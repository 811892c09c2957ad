"""Whether a subset of a problem has a timetable: encode it, run CP-SAT, read the answer."""

from collections.abc import Mapping
from enum import Enum
from functools import cached_property
from typing import Literal

from solver.exact import agenda, clashes, cp_sat, pairs, rooms, route, sets
from solver.exact.variables import Variables
from solver.model import About, Family, Pin, Placement, Problem, Timetable
from solver.model.scope import scopes_of
from solver.reasons.domains import Domains
from solver.reasons.subset import Owner, Subset

POOL_ABOVE = 2_000  # room literals; with fewer, choosing slots and rooms together is quicker

ALL_ROOMS: Owner = About.ROOMS, -1

_SMALL = 3_000  # variables
_COMMON = "num_workers:1 catch_sigint_signal:false"


class Verdict(Enum):
    IMPOSSIBLE = "impossible"
    UNDECIDED = "undecided"


class Method(Enum):
    """CP-SAT's settings for one core. docs/reasons.md has the measurements behind them."""

    CLAUSES = (
        "linearization_level:0 use_erwa_heuristic:true"
        " cp_model_presolve:false symmetry_level:0 cp_model_probing_level:0"
    )
    REASONS = CLAUSES + " also_bump_variables_in_conflict_reasons:true"
    PRESOLVED = "linearization_level:0"
    LINEAR = "linearization_level:2"

    def settings(self, effort: float, seed: int | None = None) -> str:
        text = f"{_COMMON} {self.value} max_deterministic_time:{effort}"
        # A seed changes nothing unless some branches are left to chance.
        return text if seed is None else f"{text} random_seed:{seed} random_branches_ratio:0.001"


Answer = dict[int, Placement] | Literal[Verdict.IMPOSSIBLE, Verdict.UNDECIDED]


class Encoding:
    """A subset, encoded once and asked as often as needed.

    `held` gives extra pins. The teachers, groups and rooms in `exempt` may have clashes.
    """

    def __init__(
        self,
        problem: Problem,
        subset: Subset,
        hint: Timetable | None = None,
        held: Mapping[int, Pin] | None = None,
        *,
        may_pool: bool = True,
        exempt: frozenset[Owner] = frozenset(),
    ) -> None:
        self._problem, self._subset, self._hint, self._held = (
            problem,
            subset,
            hint or {},
            held or {},
        )
        self._may_pool, self._exempt = may_pool, exempt
        self.spent = 0.0  # the effort that the latest answer took
        self._encode()

    @property
    def size(self) -> int:
        return self._variables.formula.size

    def ask(self, method: Method, effort: float, seed: int | None = None) -> Answer:
        """`effort` is in CP-SAT's deterministic seconds, so the answer does not depend on load."""
        if self._variables.formula.refuted:
            return Verdict.IMPOSSIBLE
        values, infeasible, self.spent = self._model.solve(method.settings(effort, seed))
        if values is None:
            return Verdict.IMPOSSIBLE if infeasible else Verdict.UNDECIDED
        timetable = self._read(values)
        if all(
            zone.bit_count() == 1 for bundle in self._variables.bundles for zone in bundle.zones
        ):
            return timetable
        if isinstance(housed := self._house(timetable, effort), dict):
            return housed
        # These slots cannot be given rooms. From now on, rooms are chosen together with slots.
        self._hint, self._may_pool = timetable, False
        self._encode()
        return self.ask(method, effort, seed)

    def settle(self, effort: float) -> Answer:
        """Clauses decide most subsets at once. The rest nearly always need the LP to count."""
        turns = [(Method.CLAUSES, 0.05), (Method.LINEAR, 0.5), (Method.REASONS, 0.5)]
        if self.size > _SMALL:  # a short try would be spent on loading it
            turns = [(Method.CLAUSES, 1), (Method.LINEAR, 0.3)]
        for method, share in turns:
            if (answer := self.ask(method, effort * share)) is not Verdict.UNDECIDED:
                break
        return answer

    def _encode(self) -> None:
        domains = Domains(self._problem, scopes_of(self._problem), self._subset, self._held)
        variables = self._variables = Variables(domains)
        self.__dict__.pop("_model", None)
        if not variables.formula.refuted:
            pooled = self._may_pool and rooms.choices(variables) > POOL_ABOVE
            rooms.encode(variables, pooled=pooled, clash=ALL_ROOMS not in self._exempt)
            clashes.encode(variables, self._exempt)
            for family in (pairs, sets, agenda, route):
                family.encode(variables)
            self._give_hints()

    @cached_property
    def _model(self) -> cp_sat.Model:
        return cp_sat.Model(self._variables.formula.text())

    def _give_hints(self) -> None:
        variables = self._variables
        for bundle in variables.bundles:
            placed = (self._hint[i] for i in bundle.ids if i in self._hint)
            for day, period, phase, room in placed:
                link = day * variables.grid.periods + period, phase
                if link in bundle.links:
                    variables.formula.hints[bundle.links[link]] = True
                    for zone, literals in bundle.zones.items():
                        if link in literals and zone & variables.domains.room_mask((room,)):
                            variables.formula.hints[literals[link]] = True

    def _read(self, values: list[int]) -> dict[int, Placement]:
        variables, timetable = self._variables, {}
        for bundle in variables.bundles:
            active = []
            for link in (link for link, literal in bundle.links.items() if values[literal]):
                zone = next(z for z, x in bundle.zones.items() if link in x and values[x[link]])
                room = zone.bit_length() - 1  # for a pool, this is only a first guess
                day, period = divmod(link[0], variables.grid.periods)
                active.append(Placement(day, period, link[1], variables.domains.room_ids[room]))
            timetable.update(self._share_out(bundle.ids, active))
        return timetable

    def _share_out(self, lessons: list[int], active: list[Placement]) -> dict[int, Placement]:
        """Give a bundle's placements to its lessons. Each keeps its hinted place if it can."""
        free = {at[:3]: at for at in active}
        found = {}
        for lesson in lessons:
            if lesson in self._hint and self._hint[lesson][:3] in free:
                found[lesson] = free.pop(self._hint[lesson][:3])
        return found | dict(zip([i for i in lessons if i not in found], free.values(), strict=True))

    def _house(self, timetable: Timetable, effort: float) -> Answer:
        """The second subproblem: rooms for lessons whose slots are settled."""
        held = {
            lesson: Pin(*at[:3], self._held[lesson].room if lesson in self._held else None)
            for lesson, at in timetable.items()
        }
        rules = (
            rule.id
            for rule in map(self._problem.rules.__getitem__, self._subset.rules)
            if rule.kind.family in (Family.LESSON, Family.ROUTE)
            or rule.kind in rooms.ROOM_SET_KINDS
        )
        subset = self._subset._replace(rules=tuple(rules))
        return Encoding(
            self._problem, subset, timetable, held, may_pool=False, exempt=self._exempt
        ).settle(max(effort, 10))
