"""The Python around the kernels: a problem lowered to tables, and the stages of a run."""
