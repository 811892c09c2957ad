"""How kernels reach machine code.

numba compiles them once, in a process of its own, into one object file. Later runs load that
file with llvmlite alone, which spares every start the import of numba. `plain` runs the same
kernels as Python.
"""
