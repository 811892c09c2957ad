"""What a real term is like to live with after 60 s on the default wishes, on three seeds."""

import shutil
from dataclasses import replace

from solver.score.figures import Figure, figures
from tests.benchmarks.frame.commands import judge, solve
from tests.benchmarks.frame.problems import university_term
from tui.cli.sources import read_source

MOST = {
    Figure.STUDENT_GAPS: 0.02,
    Figure.STUDENT_DAYS: 4.9,
    Figure.STUDENT_LONE: 1,
    Figure.STUDENT_LONG: 2,
    Figure.TEACHER_GAPS: 0.05,
    Figure.TEACHER_DAYS: 2.1,
    Figure.TEACHER_LONE: 2,
    Figure.SATURDAY: 1.5,
    Figure.LATE: 6,
    Figure.PRACTICE_FIRST: 10,
}
JUDGED_WEEKS = 16


def measure(bench):
    fresh, _problem = university_term(bench)
    project, answer = bench.scratch / "solved.db", bench.scratch / "answer.csv"
    bench.table("seed", "penalty", *MOST)
    runs, apart = [], 0
    for seed in bench.seeds(3):
        shutil.copy(fresh, project)
        ran = solve(project, answer, bench.seconds(60, short=10), "--seed", seed)
        judged = judge(bench, "comfort", answer) if judge(bench, "list", answer) else None
        bench.row(seed, ran.result.get("penalty"), *map((judged or {}).get, MOST))
        runs.append(judged)
        if judged:
            ours = _our_figures(project)
            apart = max(apart, *(abs(ours[figure] - judged[figure]) for figure in MOST))
    bench.figure("Rejected", runs.count(None), most=0, always=True)
    bench.figure("Our figures differ from the judge's by", apart, most=0.05, always=True)
    for figure, most in MOST.items():
        worst = None if None in runs else max(run[figure] for run in runs)
        bench.figure(f"{figure}, the worst", worst, most=most)


def _our_figures(project):
    reading = read_source(project)
    calendar = replace(reading.problem.calendar, weeks=JUDGED_WEEKS)
    return figures(replace(reading.problem, calendar=calendar), reading.timetable).values
