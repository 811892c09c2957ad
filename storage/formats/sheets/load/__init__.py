"""A teaching load: its rows as records, and the records as lessons."""
