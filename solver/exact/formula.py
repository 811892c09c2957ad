"""A CP-SAT model under construction, with constants folded and definitions shared.

It is written in the solver's text format, which is several times quicker than building it
through `cp_model`, and spares the import of pandas that `cp_model` costs.
"""

from collections.abc import Iterable, Sequence

# A literal is a variable's index, and `~literal` is its negation, as CP-SAT itself has it.
TRUE = 0
FALSE = ~TRUE

Term = tuple[int, int]  # a literal or a counter, and its coefficient

_BOOLEAN = "variables{domain:[0,1]}"
_FAR = 10**15


def ones(literals: Iterable[int]) -> list[Term]:
    return [(literal, 1) for literal in literals]


class Formula:
    def __init__(self) -> None:
        self.refuted = False  # a constraint failed on constants alone
        self.hints: dict[int, bool] = {}
        self._variables = ["variables{domain:[1,1]}"]
        self._constraints: dict[str, None] = {}  # an ordered set, since many rules repeat one
        self._tops: dict[int, int] = {}
        self._unions: dict[tuple[int, ...], int] = {}

    @property
    def size(self) -> int:
        return len(self._variables)

    def text(self) -> str:
        hints = {variable: int(value) for variable, value in self.hints.items() if variable > 0}
        hint = f"solution_hint{{vars:{list(hints)} values:{list(hints.values())}}}" if hints else ""
        return "\n".join([*self._variables, *self._constraints, hint])

    def new(self) -> int:
        self._variables.append(_BOOLEAN)
        return len(self._variables) - 1

    def counter(self, top: int) -> int:
        """A whole number from 0 to `top`, for use in sums."""
        if top <= 0:
            return FALSE
        self._variables.append(f"variables{{domain:[0,{top}]}}")
        self._tops[len(self._variables) - 1] = top
        return len(self._variables) - 1

    def clause(self, *literals: int) -> None:
        if TRUE not in literals:
            self._add("bool_or", [literal for literal in literals if literal != FALSE])

    def forbid(self, literals: Iterable[int], when: int) -> None:
        """None of the literals holds if `when` does."""
        negated = [~literal for literal in literals if literal != FALSE]
        if FALSE in negated:
            self.clause(~when)
        elif negated and when != FALSE:
            self._add("bool_and", negated, when)

    def exactly_one(self, literals: Iterable[int]) -> None:
        self._add("exactly_one", [literal for literal in literals if literal != FALSE])

    def any_of(self, literals: Iterable[int], *, exclusive: bool = False) -> int:
        """A literal equal to their disjunction. With `exclusive`, no two of them may hold."""
        key = tuple(sorted(set(literals) - {FALSE}))
        if TRUE in key:
            return TRUE
        if len(key) <= 1:
            return key[0] if key else FALSE
        if key not in self._unions:
            found = self._unions[key] = self.new()
            if exclusive:
                self.exactly_one((*key, ~found))
            else:
                self.clause(*key, ~found)
                self.forbid(key, ~found)
        return self._unions[key]

    def all_of(self, *literals: int) -> int:
        return ~self.any_of(~literal for literal in literals)

    def at_most(self, literals: Sequence[int], limit: int) -> None:
        limit -= literals.count(TRUE)
        free = [literal for literal in literals if literal not in (TRUE, FALSE)]
        if limit < 0:
            self.refuted = True
        elif limit == 0:
            self.forbid(free, TRUE)
        elif limit == 1 and len(free) > 1:
            self._add("at_most_one", free)
        elif limit < len(free):
            self.between(ones(free), 0, limit)

    def between(
        self, terms: Iterable[Term], low: int = -_FAR, high: int = _FAR, when: int = TRUE
    ) -> None:
        """The sum lies from `low` to `high` if `when` holds."""
        constant = 0
        factors: dict[int, int] = {}
        for literal, factor in terms:
            if literal < 0:
                constant, literal, factor = constant + factor, ~literal, -factor
            factors[literal] = factors.get(literal, 0) + factor
        constant += factors.pop(TRUE, 0)
        reach = [factor * self._tops.get(variable, 1) for variable, factor in factors.items()]
        least, most = sum(x for x in reach if x < 0), sum(x for x in reach if x > 0)
        low, high = max(low - constant, least), min(high - constant, most)
        if low > high:
            self.clause(~when)
        elif (low, high) != (least, most) and when != FALSE:
            body = f"vars:{list(factors)} coeffs:{list(factors.values())} domain:[{low},{high}]"
            self._constraints[f"constraints{{{_enforced(when)}linear{{{body}}}}}"] = None

    def _add(self, kind: str, literals: list[int], when: int = TRUE) -> None:
        if not literals:
            self.refuted = True
        else:
            text = f"constraints{{{_enforced(when)}{kind}{{literals:{literals}}}}}"
            self._constraints[text] = None


def _enforced(when: int) -> str:
    return "" if when == TRUE else f"enforcement_literal:{when} "
