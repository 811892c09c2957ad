"""The demo faculty: building flat out, and students' gaps after 10 s."""

from statistics import median

from solver.events import Options, Status
from solver.generate.faculty import demo
from solver.run import solve as build
from tests.benchmarks.frame.commands import judge, solve
from tests.benchmarks.frame.problems import as_project


def measure(bench):
    problem = demo()
    build(problem, options=Options(first=True))  # loads the kernels
    times = []
    bench.table("seed", "status", "building, ms", "activations", "releases")
    for seed in bench.seeds(10):
        outcome = build(problem, options=Options(first=True, seed=seed, seconds=20))
        milliseconds = outcome.build_seconds * 1000
        bench.row(seed, outcome.status, milliseconds, outcome.activations, outcome.releases)
        times.append(milliseconds if outcome.status is Status.COMPLETE else float("inf"))
    bench.figure("Median building, ms", median(times), most=50, always=True)

    answer = bench.scratch / "demo.csv"
    ran = solve(as_project(bench, problem, "demo"), answer, bench.seconds(10))
    figures = judge(bench, "list", answer) if ran.status == 0 else None
    gaps = (figures or {}).get("student_gaps_a_week")
    bench.figure("Gaps a student a week after improving", gaps, most=0.05)
