"""The forms: their fields, the widget that shows one, and a form for each table."""
