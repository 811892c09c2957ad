"""Asking before an output takes the place of a file that is not ours."""

from collections.abc import Iterable
from pathlib import Path

from solver.text.language import _
from storage.errors import StorageError
from storage.formats.provenance import is_foreign


def ask_to_replace(paths: Iterable[Path]) -> None:
    """With nobody to ask it goes ahead. Either way, the export keeps a backup."""
    for path in filter(is_foreign, paths):
        from tui.cli.asking import agrees

        question = _("{file} is not an export of Opora's. Replace it, and keep a backup?")
        if not agrees(question.format(file=path), unattended=True):
            raise StorageError(_("Nothing was written. Choose another name with -o."))
