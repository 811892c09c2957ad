"""Proposes a layout for each sheet. Nothing after it guesses."""
