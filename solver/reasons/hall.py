"""Hall's condition on bit masks: find demands that together exceed the places open to them."""

from collections.abc import Mapping

from solver.reasons.masks import connected, union

_MOST_STEPS = 300_000  # after that many it gives up, and reports no shortage


def crowded(demands: Mapping[int, int]) -> list[list[int]]:
    """The groups of masks that cannot all be served.

    A mask's bits are the places open to it, and `demands` says how many it needs. Every mask in
    a group belongs to a minimal set that is short of places. No two groups share a place.
    """
    masks = sorted(demands, key=int.bit_count)
    matching = _Matching(masks)
    short = [(mask, demands[mask] - matching.take(mask, demands[mask])) for mask in masks]
    for mask, wanted in short:
        while wanted and mask in matching.held:
            if matching.steps > _MOST_STEPS:
                return []
            wanted -= matching.augment(mask, wanted)
    return connected(matching.stuck)


class _Matching:
    def __init__(self, masks: list[int]) -> None:
        self.held = dict.fromkeys(masks, 0)  # by mask: the places that it has
        self.free = union(masks)
        self.stuck: list[int] = []
        self.steps = 0

    def take(self, mask: int, wanted: int) -> int:
        places = _some(mask & self.free, wanted)
        self.held[mask] |= places
        self.free ^= places
        return places.bit_count()

    def augment(self, first: int, wanted: int) -> int:
        """Gain places by a shortest augmenting path. If there is none, all it visited are stuck."""
        layers, unseen = [[first]], [mask for mask in self.held if mask != first]
        while layers[-1]:
            reach = union(layers[-1])
            if reach & self.free:
                return self._pass_back(layers, wanted)
            self.steps += len(unseen)
            layers.append([mask for mask in unseen if self.held[mask] & reach])
            unseen = [mask for mask in unseen if not self.held[mask] & reach]
        for layer in layers:
            self.stuck += layer
            for mask in layer:
                del self.held[mask]
        return 0

    def _pass_back(self, layers: list[list[int]], wanted: int) -> int:
        chain, offered = [], self.free
        for layer in reversed(layers):
            mask = next(mask for mask in layer if mask & offered)
            chain.append((mask, mask & offered))
            offered = self.held[mask]
        count = min(wanted, *(places.bit_count() for _, places in chain))
        giver = None
        for mask, places in chain:
            places = _some(places, count)
            self.held[mask] |= places
            if giver is None:
                self.free ^= places
            else:
                self.held[giver] ^= places
            giver = mask
        return count


def _some(mask: int, count: int) -> int:
    """The lowest `count` of the mask's bits."""
    if count >= mask.bit_count():
        return mask
    if count <= 16:
        rest = mask
        for _ in range(count):
            rest &= rest - 1
        return mask ^ rest
    low, high = 0, mask.bit_length()
    while low < high:
        middle = (low + high) // 2
        if (mask & (1 << middle) - 1).bit_count() < count:
            low = middle + 1
        else:
            high = middle
    return mask & (1 << low) - 1
