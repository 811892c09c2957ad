"""Small inputs that show the shapes of real files, with invented names."""

from pathlib import Path

CASES = Path(__file__).parent
