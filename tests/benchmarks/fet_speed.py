"""Each program's whole command on FET's examples, one after the other, with 20 s for each."""

from math import inf
from statistics import median

from tests.benchmarks.frame import fet

SLOW = 5


def measure(bench):
    examples, seconds = bench.cases(fet.examples(bench), short=4), bench.seconds(20, short=5)
    bench.table("example", "FET as recorded, s", "FET, s", "Opora, s")
    times = {example: _both(bench, example, example.path, seconds) for example in examples}
    recorded = [times[example] for example in examples if example.fet_seconds is not None]
    bench.figure("Solved by FET", sum(theirs < inf for theirs, _ in times.values()))
    bench.figure("Solved by Opora", sum(ours < inf for _, ours in times.values()))
    bench.figure("Solved by FET and not by Opora", sum(t < inf == o for t, o in times.values()))
    quicker = sum(ours < theirs for theirs, ours in recorded)
    bench.figure(f"Opora is the quicker, of the {len(recorded)} that FET solved before", quicker)

    # `--first` leaves ordinary wishes alone and FET does not, so here neither has any.
    slow = [example for example in examples if (example.fet_seconds or 0) >= SLOW]
    bench.table("with no wishes", "FET as recorded, s", "FET, s", "Opora, s")
    medians = []
    for seed in bench.seeds(3) if slow else ():
        runs = (
            _both(bench, one, fet.without_wishes(bench, one.path), seconds, seed) for one in slow
        )
        medians.append(median(min(theirs, seconds) / ours for theirs, ours in runs))
    if medians:
        bench.mean(f"Median times faster on those {len(slow)}", medians)


def _both(bench, example, path, seconds, seed=None):
    """FET's time and ours. A run that gives no valid timetable takes for ever."""
    theirs = fet.run(bench, path, seconds)
    flags = "--first", "--seed", bench.first_seed if seed is None else seed
    ran, figures = fet.solve_judged(bench, path, seconds, *flags)
    ours = None if figures is None else ran.seconds
    bench.row(example, example.fet_seconds, theirs, ours)
    return theirs or inf, ours or inf
