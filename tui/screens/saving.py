"""The dialogs of Save as. It is also how the demo, which has no file, is kept."""

import os
from pathlib import Path

from solver.text.language import _
from tui.screens.dialogs import Confirm, Prompt
from tui.screens.host import Host


def _path(text: str) -> Path:
    if not text.endswith(".db"):
        raise ValueError(_("A project's file name ends in .db."))
    return Path(os.path.expanduser(text))


async def save_as(app: Host) -> None:
    question = _("The file in which to carry on, with the whole history:")
    path = await app.ask(Prompt(_("Save as"), question, _path))
    if path is None:
        return
    exists = os.path.lexists(path)
    question = _("{file} already exists. Replace it?").format(file=path)
    if not exists or await app.ask(Confirm(_("Save as"), question)):
        await app.session.save_as(path, overwrite=exists)
        app.say(_("The project is now kept in {file}").format(file=path))
