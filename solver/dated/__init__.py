"""The term on real dates: the check of a meeting, remedies for an absence, and hours."""
