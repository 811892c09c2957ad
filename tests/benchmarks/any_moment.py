"""A run with no limit, stopped at any moment after 20 s, beside runs fitted to those times."""

from contextlib import closing

from solver.events import Options
from solver.generate.faculty import demo
from solver.run import solve
from solver.search.search import Search
from tests.benchmarks.frame.problems import university_term

EARLIEST = 20


def measure(bench):
    longest = bench.seconds(65, short=25)
    problems = {"university": lambda: university_term(bench)[1], "demo": demo}
    bench.table("problem", "stopped at, s", "penalty", "fitted to that time", "over it, %")
    worst = 0
    for name in bench.cases(problems, short=1):
        problem = problems[name]()
        for seconds, stopped in _worst_moments(problem, longest):
            fitted = solve(problem, options=Options(seconds=seconds, seed=1)).penalty
            over = 100 * (stopped / fitted - 1)
            bench.row(name, seconds, stopped, fitted, over)
            worst = max(worst, over)
    bench.figure("The most over a fitted run's penalty, %", worst, most=30)


def _worst_moments(problem, longest):
    """The ends of the two longest waits for a penalty 2% lower, by their share of the run."""
    waits, since, level = [], 0, None
    with closing(Search(problem, {}, Options())) as search:
        before = now = search.advance().progress
        while now.seconds < longest and search.outcome is None:
            before, now = now, search.advance().progress
            if now.penalty is not None and (level is None or now.penalty < 0.98 * level):
                waits.append((since / before.seconds, before.seconds, before.penalty))
                since, level = now.seconds, now.penalty
    waits.append((since / now.seconds, now.seconds, now.penalty))
    return sorted(wait[1:] for wait in sorted(w for w in waits if w[1] >= EARLIEST)[:2])
