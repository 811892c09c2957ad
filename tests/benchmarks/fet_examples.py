"""A first timetable within 20 s on FET's 139 official-mode examples, judged by FET."""

from collections import Counter

from tests.benchmarks.frame import fet


def measure(bench):
    examples, seconds = bench.cases(fet.examples(bench), short=8), bench.seconds(20, short=5)
    bench.table("example", "seed", "lessons", "placed", "verdict", "s")
    verdicts = []
    for seed in bench.seeds(3):
        verdicts.append(Counter())
        for example in examples:
            verdicts[-1][fet.first_timetable(bench, example, seconds, seed)] += 1
    bench.mean("Accepted", [one["accepted"] for one in verdicts], least=126)
    bench.mean("Proved impossible", [one["impossible"] for one in verdicts])
    bench.figure("Refused for a hard rule", verdicts[0]["refused"], most=9)
    rejected = sum(one["REJECTED"] for one in verdicts)
    bench.figure("Called complete and rejected", rejected, most=0, always=True)
