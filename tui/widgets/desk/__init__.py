"""The panes of the desk, and the view of the project that they share."""
