"""A finished timetable: its lists and grids as entries, and those as placed lessons."""
