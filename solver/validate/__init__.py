"""What must be true of a problem before it reaches the check or the kernels."""

from solver.model import Problem
from solver.validate import dates, rows, rules, size

__all__ = ["faults"]


def faults(problem: Problem) -> list[str]:
    """A sentence for each dangling id, value out of range, cycle or limit passed.

    A problem that merely has no timetable has no fault.
    """
    # Each stage trusts what the earlier ones have passed.
    return (
        list(size.too_many(problem))
        or [*rows.faults(problem), *rules.faults(problem), *dates.faults(problem)]
        or list(size.too_much_work(problem))
    )
