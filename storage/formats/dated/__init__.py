"""What goes out about real dates: the change sheet and the report of hours."""
