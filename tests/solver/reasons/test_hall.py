import random
from itertools import combinations

from solver.reasons.hall import crowded
from solver.reasons.masks import union
from solver.reasons.subset import minimal


def _short(demands, masks):
    return sum(demands[mask] for mask in masks) > union(masks).bit_count()


def test_crowded_masks_are_those_of_the_minimal_short_sets():
    rng = random.Random(1)
    for _ in range(500):
        demands = {
            rng.getrandbits(9) & rng.getrandbits(9) | 1 << rng.randrange(9): rng.randint(1, 2)
            for _ in range(5)
        }
        sets = [set(some) for size in range(1, 6) for some in combinations(demands, size)]
        short = [masks for masks in sets if _short(demands, masks)]
        groups = crowded(demands)
        assert bool(groups) == bool(short)
        assert all(_short(demands, group) for group in groups)
        smallest = [masks for masks in short if not any(other < masks for other in short)]
        assert set().union(*smallest) <= set().union(*groups)


def test_large_demands_are_moved_in_bulk():
    low, high = (1 << 100) - 1, (1 << 100) - 1 << 50
    assert crowded({low: 60, high: 90}) == []
    assert [set(group) for group in crowded({low: 60, high: 91, 1 << 200: 1})] == [{low, high}]


def test_minimal_keeps_what_is_needed_and_prefers_the_earlier():
    assert sorted(minimal(range(100), lambda kept: {3, 40, 99} <= set(kept))) == [3, 40, 99]
    assert sorted(minimal(range(100), lambda kept: len(kept) >= 2)) == [0, 1]
    assert minimal(range(100), lambda kept: True) == []
