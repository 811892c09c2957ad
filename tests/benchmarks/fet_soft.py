"""Soft conflicts after 20 s, as FET counts them, on the examples where FET leaves any."""

from tests.benchmarks.frame import fet


def measure(bench):
    examples = [example for example in fet.examples(bench) if example.fet_conflicts]
    no_worse = []
    bench.table("example", "Opora", "FET as recorded", "no worse")
    for example in bench.cases(examples, short=3):
        seconds = bench.seconds(20, short=5)
        _, figures = fet.solve_judged(bench, example.path, seconds, "--seed", bench.first_seed)
        ours = figures["soft"] if figures else None
        no_worse.append(ours is not None and ours <= example.fet_conflicts)
        bench.row(example, ours, example.fet_conflicts, no_worse[-1])
    bench.figure("Share no worse than FET", sum(no_worse) / len(no_worse), least=0.9)
