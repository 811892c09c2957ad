"""What makes a timetable good: the default wishes, priorities, penalties and plain figures."""

from solver.score.defaults import with_default_rules
from solver.score.difference import differing, distance
from solver.score.penalties import Score, charges, pareto_best, score

__all__ = [
    "Score",
    "charges",
    "differing",
    "distance",
    "pareto_best",
    "score",
    "with_default_rules",
]
