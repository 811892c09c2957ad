"""The exact search, on CP-SAT in a process of its own. It starts when ejection stalls."""
