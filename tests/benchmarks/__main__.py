import argparse
import pkgutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager, nullcontext
from importlib import import_module
from pathlib import Path

from tests import benchmarks
from tests.benchmarks.frame.bench import Bench, Unavailable
from tests.benchmarks.frame.commands import opora

NAMES = [
    module.name.replace("_", "-")
    for module in pkgutil.iter_modules(benchmarks.__path__)
    if not module.ispkg and not module.name.startswith(("_", "test_"))
]

FIRST_SEED = 7001  # tune on other seeds than these


def parse():
    parser = argparse.ArgumentParser(
        "python -m tests.benchmarks",
        description="Print benchmarks as Markdown. Exits with 1 if a figure misses its target.",
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"default: all of {', '.join(NAMES)}")
    add("--full", action="store_true", help="every case, for the whole time")
    add("--data", type=Path, default=Path("../shared"), help="the folder with data/ and judges/")
    add("--cases", metavar="REGEX", help="just the cases whose names match")
    add("--seconds", type=float, help="in place of each benchmark's own time limit")
    add("--seed", type=int, default=FIRST_SEED, help="the first seed")
    add("--seeds", type=int, metavar="COUNT", help="in place of each benchmark's own number")
    add("--busy", action="store_true", help="keep one core busy meanwhile")
    add("--rows", type=Path, default=Path("build/benchmarks"), help="where NAME.tsv is written")
    options = parser.parse_args()
    options.names = [name.replace("_", "-") for name in options.names] or NAMES
    if unknown := set(options.names) - set(NAMES):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    return options


@contextmanager
def busy_core():
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as spinning:
        try:
            yield
        finally:
            spinning.kill()


def main():
    options = parse()
    options.rows.mkdir(parents=True, exist_ok=True)
    opora("compile")
    missed = []
    for name in options.names:
        module = import_module(f"tests.benchmarks.{name.replace('-', '_')}")
        print(f"\n## {name}: {module.__doc__.splitlines()[0]}", flush=True)
        with (
            tempfile.TemporaryDirectory() as scratch,
            (options.rows / f"{name}.tsv").open("w", buffering=1) as rows,
            busy_core() if options.busy else nullcontext(),
        ):
            bench = Bench(
                options.full,
                options.data,
                Path(scratch),
                rows,
                pattern=options.cases,
                time_limit=options.seconds,
                first_seed=options.seed,
                seed_count=options.seeds,
            )
            try:
                module.measure(bench)
            except Unavailable as why:
                print(f"\nSkipped: {why}.")
            missed += [f"{name}: {title}" for title in bench.missed]
    if missed:
        print("\n## Missed\n", *(f"- {title}" for title in missed), sep="\n")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
