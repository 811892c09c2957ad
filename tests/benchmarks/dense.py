"""The hdtt problems, in which everyone and every room is busy in every slot."""

from tests.benchmarks.frame import fet
from tests.benchmarks.frame.problems import stem


def measure(bench):
    fet.require()
    seconds, late = bench.seconds(10), 0
    bench.table("problem", "seed", "Opora, s", "accepted", "FET, s")
    for path in bench.cases(sorted(bench.path("data/dense").glob("*.fet")), short=2, name=stem):
        for seed in bench.seeds(3):
            ran, figures = fet.solve_judged(bench, path, seconds, "--first", "--seed", seed)
            theirs = fet.run(bench, path, seconds) or f"over {seconds:g}"
            bench.row(path.stem, seed, ran.seconds, figures is not None, theirs)
            late += figures is None or ran.seconds > 10
    bench.figure("Not solved in 10 s", late, most=0, always=True)
