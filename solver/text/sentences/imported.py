"""A breach in an imported timetable, which is found soonest by the cells of its file."""

from solver.model import Problem
from solver.model.breach import Breach
from solver.text.sentences.breaches import breach_sentence


def breach_with_cells(problem: Problem, breach: Breach) -> str:
    lessons = (problem.lessons.get(one) for one in breach.lessons[:2])
    cells = " / ".join(one.cells for one in lessons if one and one.cells)
    return ": ".join(filter(None, (cells, breach_sentence(problem, breach))))
