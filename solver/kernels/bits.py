"""Work on machine words. In a kernel these become instructions: see `native.lowering`."""

STIRRERS = (0x2545F4914F6CDD1D, 0x5851F42D4C957F2D, 0x1E3779B97F4A7C15)
_WORD = 2**64  # Python's negative numbers have no top bit, so they are taken modulo this


def count(mask: int) -> int:
    return (mask % _WORD).bit_count()


def lowest(mask: int) -> int:
    """The first set bit, or 64 if there is none."""
    return count(~mask & mask - 1)


def past(mask: int) -> int:
    """One past the last set bit."""
    return (mask % _WORD).bit_length()


def stir(number: int) -> int:
    """32 well-mixed bits. numba takes it that signed products never overflow; these must."""
    number %= _WORD
    for factor in STIRRERS:
        number = (number ^ (number >> 32)) * factor % _WORD
    return number >> 32
