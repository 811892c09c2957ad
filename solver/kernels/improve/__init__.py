"""Improving a complete timetable by annealing."""
