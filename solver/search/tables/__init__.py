"""Lowers a Problem to the kernels' tables, a module for each part of them."""

from typing import NamedTuple

from solver.kernels.tables import Tables
from solver.model import About, Problem
from solver.search.tables.agendas import lower_agendas
from solver.search.tables.links import lower_links
from solver.search.tables.numbering import Numbering
from solver.search.tables.relations import lower_relations
from solver.search.tables.rooms import lower_rooms


class Lowered(NamedTuple):
    tables: Tables
    numbering: Numbering
    owners: list[tuple[About, int]]  # [agenda] a teacher or group whose week it is


_latest: Lowered | None = None


def shared_tables(problem: Problem) -> Lowered:
    """The latest tables are kept for a run and an adviser to share. Pins are no part of them."""
    global _latest
    latest = _latest
    if latest is None or not problem.differs_only_in_pins(latest.numbering.problem):
        latest = _latest = lower(problem)
    return latest


def lower(problem: Problem) -> Lowered:
    numbering = Numbering(problem)
    relations = lower_relations(numbering)
    rooms = lower_rooms(numbering)
    links = lower_links(numbering, rooms, relations["coupling"])
    agendas, owners = lower_agendas(numbering, relations["leader"])
    tables = Tables(**numbering.fields(), **relations, **rooms, **links, **agendas)
    return Lowered(tables, numbering, owners)
