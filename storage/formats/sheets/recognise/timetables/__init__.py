"""Whether a sheet is a finished timetable, a list or a grid, and how it is laid out."""
