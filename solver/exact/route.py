"""The route family. Leaving a lesson out never adds a change of building, or shortens one."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from solver.exact.clashes import widest
from solver.exact.formula import FALSE, Formula
from solver.exact.rooms import in_room
from solver.exact.variables import Bundle, Variables
from solver.model import Family, Kind


class _Where(NamedTuple):
    """A participant at one slot."""

    buildings: dict[int, int]  # by building: a literal for being there
    anywhere: int


def encode(variables: Variables) -> None:
    scopes, formula = variables.domains.scopes, variables.formula

    @cache
    def days(bundles: tuple[Bundle, ...], week: int) -> list[list[_Where]]:
        return _whereabouts(variables, bundles, week)

    @cache
    def changes(bundles: tuple[Bundle, ...], week: int) -> list[list[int]]:
        return [_changes(formula, day) for day in days(bundles, week)]

    for rule in variables.domains.rules[Family.ROUTE]:
        everyone = (
            variables.among(scopes.counted(rule, one.lessons)) for one in scopes.bound(rule)
        )
        for bundles in widest(everyone):
            for week in variables.views(bundles, rule):
                if rule.kind is Kind.TRAVEL:
                    for day in days(bundles, week):
                        _travel(formula, day, rule.limit)
                elif rule.kind is Kind.BUILDING_CHANGES_DAILY:
                    for daily in changes(bundles, week):
                        formula.at_most(daily, rule.limit)
                else:
                    formula.at_most([x for day in changes(bundles, week) for x in day], rule.limit)


def _whereabouts(
    variables: Variables, bundles: tuple[Bundle, ...], week: int
) -> list[list[_Where]]:
    """By period, for the days on which the participant may be in more than one building."""
    grid, formula = variables.grid, variables.formula
    buildings = [None, *(room.building for room in variables.domains.problem.rooms.values())]
    slots: list[dict[int, list[int]]] = [defaultdict(list) for _ in range(grid.size)]
    for bundle in bundles:
        for start, room, literal in in_room(bundle, week):
            if (building := buildings[room]) is not None:
                for slot in range(start, start + bundle.lesson.length):
                    slots[slot][building].append(literal)

    def where(slot: dict[int, list[int]]) -> _Where:
        found = {building: formula.any_of(x, exclusive=True) for building, x in slot.items()}
        return _Where(found, formula.any_of(found.values(), exclusive=True))

    days = (slots[first : first + grid.periods] for first in range(0, grid.size, grid.periods))
    return [list(map(where, day)) for day in days if len(set().union(*day)) > 1]


def _travel(formula: Formula, day: list[_Where], limit: int) -> None:
    for period, here in enumerate(day):
        for there in day[period + 1 : period + 1 + limit]:
            for building, literal in here.buildings.items():
                formula.clause(~literal, ~there.anywhere, there.buildings.get(building, FALSE))


def _changes(formula: Formula, day: list[_Where]) -> list[int]:
    """Literals that must hold at each change of building.

    They may hold elsewhere too, which is harmless under an upper limit.
    """
    changes = []
    last: dict[int, int] = {}  # by building: the latest lesson so far was there
    for here in (where for where in day if where.buildings):
        if len(last | here.buildings) > 1 and last:
            changes.append(formula.new())
            for building, was in last.items():
                formula.clause(
                    ~was, ~here.anywhere, here.buildings.get(building, FALSE), changes[-1]
                )
        latest = dict(here.buildings)
        for building, was in last.items():
            latest[building] = formula.new()
            formula.clause(~here.buildings.get(building, FALSE), latest[building])
            formula.clause(~was, here.anywhere, latest[building])
        last = latest
    return changes
