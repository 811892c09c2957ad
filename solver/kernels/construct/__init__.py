"""Building a timetable: the paper's steps, its release, and ejection."""
