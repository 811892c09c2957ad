"""The one door to CP-SAT.

`cp_model_helper` is internal to OR-Tools. It is used because the public `cp_model` imports
pandas, which is slow to load.
"""

from typing import NamedTuple

from ortools.sat.python import cp_model_helper as helper


class Response(NamedTuple):
    values: list[int] | None  # by variable; None if no solution was found
    infeasible: bool
    effort: float  # in deterministic seconds


class Model:
    """A model and the solver's parameters are both given in protobuf's text format."""

    def __init__(self, text: str) -> None:
        self._proto = helper.CpModelProto()
        if not self._proto.parse_text_format(text):
            raise ValueError("CP-SAT cannot read the model")

    def solve(self, settings: str) -> Response:
        parameters = helper.SatParameters()
        if not parameters.parse_text_format(settings):
            raise ValueError("CP-SAT cannot read its settings")
        solver = helper.SolveWrapper()
        solver.set_parameters(parameters)
        response = solver.solve(self._proto)  # type: ignore[no-untyped-call]
        status, statuses = response.status, helper.CpSolverStatus
        if status == statuses.MODEL_INVALID:
            raise ValueError(response.solution_info)
        solved = status in (statuses.OPTIMAL, statuses.FEASIBLE)
        values = list(response.solution) if solved else None
        return Response(values, status == statuses.INFEASIBLE, response.deterministic_time)
