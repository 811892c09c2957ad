"""SQLite's and the system's faults as sentences that say what to do."""

import errno
import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import ValidationError
from sqlalchemy.exc import NoResultFound, StatementError

from solver.text.language import N_, _
from storage.errors import StorageError

MISSING = N_("{file}: there is no such project.")
EXISTS = N_("{file} already exists, and was left as it is.")
IN_USE = N_("{file} is open in another process, and cannot be replaced until that one closes it.")
FOREIGN = N_("{file} is not an Opora project.")
DAMAGED = N_("{file} is damaged ({detail}). It was left as it is; restore it from a backup.")
NEWER = N_("{file} is from a newer release of Opora (format {detail}). Upgrade Opora to open it.")
OLD_SQLITE = N_(
    "{file}: Opora needs SQLite {least} or later, but this Python uses SQLite {detail}. "
    "Upgrade the system's SQLite, or install Opora with a Python that brings its own."
)
LOCKED = N_("{file} is locked by another program. Nothing was changed; try again when it is done.")
FULL = N_(
    "{file} cannot be written: the disk is full or over quota. "
    "All that was saved before is safe; free some space and try again."
)
READ_ONLY = N_(
    "{file} is read-only. To change it you need permission to write to the file, "
    "to its folder, and to its -wal and -shm files if it has them."
)
MOVED = N_("{file} has been moved, replaced or deleted since it was opened. Open it again.")
WATCHED = N_("{file} is open for watching only.")
FORBIDDEN = N_("{file}: you have no permission to open it.")
UNSTORABLE = N_("{file}: a number is too large or a name is not valid text, so nothing was saved.")
UNUSABLE = N_("{file} cannot be used: {detail}.")

_BAD_TEXT = json.JSONDecodeError, UnicodeDecodeError, RecursionError
_BY_CODE = {
    sqlite3.SQLITE_NOTADB: FOREIGN,
    sqlite3.SQLITE_CORRUPT: DAMAGED,
    sqlite3.SQLITE_ERROR: DAMAGED,  # our statements are fixed, so a table or column is missing
    sqlite3.SQLITE_CONSTRAINT: DAMAGED,
    sqlite3.SQLITE_BUSY: LOCKED,
    sqlite3.SQLITE_LOCKED: LOCKED,
    sqlite3.SQLITE_FULL: FULL,
    sqlite3.SQLITE_IOERR_WRITE: FULL,  # how a quota shows
    sqlite3.SQLITE_IOERR_SHMSIZE: FULL,
    sqlite3.SQLITE_READONLY: READ_ONLY,
}
_BY_ERRNO = {
    errno.ENOSPC: FULL,
    errno.EDQUOT: FULL,
    errno.EFBIG: FULL,
    errno.EACCES: READ_ONLY,
    errno.EPERM: READ_ONLY,
    errno.EROFS: READ_ONLY,
    errno.EEXIST: EXISTS,
}


class ProjectError(StorageError):
    """`reason` is one of this module's sentences, untranslated, for callers to tell them apart."""

    def __init__(self, reason: str, file: object, detail: object = "", **more: str) -> None:
        super().__init__(_(reason).format(file=file, detail=detail, **more))
        self.reason = reason


@contextmanager
def explained(file: object) -> Iterator[None]:
    try:
        yield
    except StatementError as wrapped:
        with explained(file):
            raise wrapped.orig or wrapped from None
    except sqlite3.Error as fault:
        code = getattr(fault, "sqlite_errorcode", None) or sqlite3.SQLITE_CORRUPT
        reason = _BY_CODE.get(code) or _BY_CODE.get(code & 0xFF, UNUSABLE)
        raise ProjectError(reason, file, str(fault)[:100]) from fault
    except OSError as fault:
        raise ProjectError(
            _BY_ERRNO.get(fault.errno or 0, UNUSABLE), file, fault.strerror
        ) from fault
    except (OverflowError, UnicodeEncodeError) as fault:
        raise ProjectError(UNSTORABLE, file) from fault
    except (ValidationError, NoResultFound, *_BAD_TEXT) as fault:
        raise ProjectError(DAMAGED, file, _("a row cannot be read")) from fault
