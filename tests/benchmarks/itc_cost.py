"""The competition's cost after 60 s on the 21 ITC-2007 problems."""

import csv
from statistics import mean

from tests.benchmarks.frame.commands import judge, solve
from tests.benchmarks.frame.problems import itc_files, stem


def measure(bench):
    with bench.path("data/itc2007/records.tsv").open() as file:
        records = {row["instance"]: row for row in csv.DictReader(file, delimiter="\t")}
    paths = bench.cases(itc_files(bench), short=3, name=stem)
    answer, means, wrong = bench.scratch / "answer.sol", [], 0
    bench.table("problem", "seed", "cost", "our own count", "the record", "the winner's mean")
    for seed in bench.seeds(3):
        costs = []
        for path in paths:
            ran = solve(path, answer, bench.seconds(60, short=5), "--seed", seed)
            cost = (judge(bench, "ctt", path, answer) or {}).get("cost")
            ours, record = ran.result.get("penalty"), records[path.stem]
            peers = record["best_published"], record["competition_winner_mean"]
            bench.row(path.stem, seed, cost, ours, *peers)
            costs.append(cost)
            wrong += cost is None or cost != ours
        means.append(None if None in costs else mean(costs))
    bench.figure("Rejected, or costed unlike the judge", wrong, most=0, always=True)
    bench.mean("Mean cost", means, most=67)
