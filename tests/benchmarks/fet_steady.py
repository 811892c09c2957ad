"""Ten seeds on each of the 77 examples that FET is recorded to solve in 20 s."""

from tests.benchmarks.frame import fet


def measure(bench):
    solved = [example for example in fet.examples(bench) if example.fet_seconds is not None]
    examples, seconds = bench.cases(solved, short=4), bench.seconds(20, short=5)
    bench.table("example", "seed", "lessons", "placed", "verdict", "s")
    verdicts = [
        fet.first_timetable(bench, example, seconds, seed)
        for seed in bench.seeds(10)
        for example in examples
    ]
    bench.figure("Runs", len(verdicts))
    bench.figure("Not accepted", len(verdicts) - verdicts.count("accepted"), most=0)
