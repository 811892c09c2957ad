"""Bytes to and from the disk, and the one place where bytes become text."""

import codecs
import errno
import os
import shutil
import stat
from contextlib import suppress
from itertools import count
from pathlib import Path

from solver.text.language import _
from storage.code_pages import Guess, guess_code_page
from storage.errors import InputError, StorageError

MOST_FILE_BYTES = 128 * 2**20

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 64 * 2**10


def read_bytes(path: Path) -> bytes:
    """The whole file. One past the size limit is refused before it is in memory."""
    try:
        with path.open("rb") as file:
            # A pipe or a device claims no size, so the read is bounded as well.
            too_large = os.fstat(file.fileno()).st_size > MOST_FILE_BYTES
            data = b"" if too_large else file.read(MOST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(str(path), "", os_cause(error)) from error
    if too_large or len(data) > MOST_FILE_BYTES:
        cause = _("The file is larger than the limit of {limit} MB.")
        raise InputError(str(path), "", cause.format(limit=MOST_FILE_BYTES >> 20))
    return data


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Text in the given encoding, or else in the likeliest."""
    try:
        text = data.decode(encoding or encodings(data).pages[0])
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = _("The text is damaged or in an unknown encoding. Save the file as UTF-8.")
        raise InputError(name, _("line {line}").format(line=line), cause) from error
    if "\0" in text:
        raise InputError(name, "", _("This is not a text file."))
    return text


def encodings(data: bytes) -> Guess:
    """Those that the text may be in."""
    head = data[:_SAMPLE]
    if marked := [found for mark, found in _MARKS if data.startswith(mark)]:
        return Guess((marked[0],))
    if head.count(0) > len(head) // 20:
        return Guess(("utf-16-le" if head[1::2].count(0) >= head[::2].count(0) else "utf-16-be",))
    leniently = data.decode("utf-8", "ignore")
    damaged = len(data) - len(leniently.encode())
    beyond_ascii = len(leniently) - len(leniently.encode("ascii", "ignore"))
    if 4 * damaged <= beyond_ascii:  # UTF-8, if with a few bad bytes, which are then reported
        return Guess(("utf-8",))
    return guess_code_page(data)


def check_writable(path: Path) -> None:
    """Raise now what `replace_file` would raise after the work is done."""
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):
        cause = _("It is a folder.")
    elif not os.path.isdir(target.parent):
        cause = _("Its folder does not exist.")
    elif os.path.exists(target) and not os.path.isfile(target):
        cause = _("It is not an ordinary file.")
    elif os.path.exists(target) and not os.access(target, os.W_OK):
        cause = _("It is read-only.")
    elif not os.access(target.parent, os.W_OK | os.X_OK):
        cause = _("Its folder is read-only.")
    else:
        return
    raise unwritable(path, cause)


def replace_file(path: Path, data: bytes) -> None:
    """Write the whole of `data` or nothing. A file that is replaced keeps its mode and group."""
    check_writable(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".opora-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            with suppress(FileNotFoundError):
                old = target.stat()
                with suppress(PermissionError):
                    os.fchown(file.fileno(), -1, old.st_gid)
                os.fchmod(file.fileno(), stat.S_IMODE(old.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise unwritable(path, os_cause(error)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def back_up(path: Path) -> Path:
    """Copy a file to an unused name beside it: load.backup.xlsx, then load.backup-2.xlsx."""
    names = (f"{path.stem}.backup{f'-{n}' * (n > 1)}{path.suffix}" for n in count(1))
    copy = next(one for one in map(path.with_name, names) if not os.path.lexists(one))
    try:
        with path.open("rb") as source, copy.open("xb") as file:
            try:
                shutil.copymode(path, copy)
                shutil.copyfileobj(source, file)
                file.flush()
                os.fsync(file.fileno())
            except OSError:
                copy.unlink()
                raise
    except OSError as error:
        cause = _("No backup of it can be made. {cause}").format(cause=os_cause(error))
        raise unwritable(path, cause) from error
    return copy


def unwritable(path: Path, cause: str) -> StorageError:
    return StorageError(_("Cannot write {file}. {cause}").format(file=path, cause=cause))


def os_cause(error: OSError) -> str:
    """The system's complaint, in the user's language where it is a common one."""
    return {
        errno.ENOENT: _("There is no such file."),
        errno.EISDIR: _("It is a folder."),
        errno.EACCES: _("Permission is denied."),
        errno.EROFS: _("The disk is read-only."),
        errno.ENOSPC: _("The disk is full."),
        errno.EDQUOT: _("Your disk quota is used up."),
    }.get(error.errno or 0, f"{error.strerror or error}.")
