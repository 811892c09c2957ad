"""Building a timetable: the paper's steps, and the first two rungs of the ladder."""
