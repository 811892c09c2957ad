"""What sort of teaching a kind of lesson names. Rules need it too, so the model holds it."""

from solver.model.teaching import Teaching, teaching

__all__ = ["Teaching", "teaching"]
