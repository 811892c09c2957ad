"""A failure to compile the kernels, as a message: the same in the app and at the command line."""

from collections.abc import Iterator
from contextlib import contextmanager

from solver.kernels.native.cache import CompileError
from solver.text.language import _
from storage.errors import StorageError


@contextmanager
def compile_faults() -> Iterator[None]:
    try:
        yield
    except CompileError as error:
        message = _(
            "The solver could not be compiled ({cause}). See that the server has free memory and "
            "that Opora's installation is whole, then run 'opora compile'."
        )
        last_line = str(error).strip().rpartition("\n")[2]
        raise StorageError(message.format(cause=last_line)) from error
