"""The layouts that this user has taught Opora, for other projects. It needs a writable home."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from platformdirs import user_config_path

from storage.errors import StorageError
from storage.formats.sheets.recipe import Layout, Recipe
from storage.session.importing.workflow import Importer, load_recipe, save_recipe

_MOST_KEPT = 100
_TAUGHT = ("column", "header", "sheet", "hours", "empty")  # the answers that shape a layout


def earlier_layouts(besides: Recipe) -> tuple[Layout, ...]:
    """The latest first, without those for which the recipe has its own."""
    own = {one.headings for one in besides.layouts}
    try:
        return tuple(one for one in load_recipe(_file()).layouts if one.headings not in own)
    except (StorageError, RuntimeError):
        return ()


def used(layouts: Sequence[Layout], importer: Importer) -> list[Layout]:
    """Those by which some table was read."""
    read = {table.layout.headings for table in importer.found.tables}
    return [one for one in layouts if one.headings in read]


def remember(importer: Importer) -> None:
    """Only if the dispatcher had to say something, as Opora finds the rest again by itself."""
    if any(key.partition(":")[0] in _TAUGHT for key in importer.recipe.answers):
        new = {one.headings: one for one in importer.found.recipe.layouts if any(one.headings)}
        kept = (*new.values(), *earlier_layouts(importer.found.recipe))[:_MOST_KEPT]
        with suppress(OSError, RuntimeError, StorageError):
            _file().parent.mkdir(parents=True, exist_ok=True)
            save_recipe(Recipe(kept), _file())


def _file() -> Path:
    return user_config_path("opora") / "layouts.json"
