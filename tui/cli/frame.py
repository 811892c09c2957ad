"""From a command line to an exit status: the one place where a fault becomes a message."""

import io
import os
import sys
import time
from collections.abc import Sequence

from solver.text import language
from solver.text.language import Language, _
from storage.errors import StorageError
from tui.cli import commands
from tui.cli.arguments import Parser, UsageError
from tui.cli.console import Exit, note, say


def run(arguments: Sequence[str], started: float | None = None) -> int:
    """Carry out a command line and return its exit status. `started` is a monotonic time."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    parser = Parser("opora")
    try:
        words = _choose_language(list(arguments))
        if words and words[0] in commands.COMMANDS:
            parser = Parser(f"opora {words[0]}")
            parser.started, parser.typed = started or time.monotonic(), words[1:]
            handler = commands.declare(words[0], parser)
            # Intermixed parsing lets flags stand among the names, but it mishandles `--`.
            parse = parser.parse_intermixed_args if "--" not in words else parser.parse_args
            status = handler(**vars(parse(words[1:])))
        else:
            status = _introduce(words)
        sys.stdout.flush()
        return int(status or Exit.COMPLETE)
    except SystemExit as ending:  # how argparse ends after the help
        return int(ending.code or 0)
    except BrokenPipeError:
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except UsageError as error:
        note(f"{parser.prog}: {error}")
        note(_("See '{command} --help'.").format(command=parser.prog))
        return Exit.BAD_USAGE
    except Exception as error:
        if os.environ.get("OPORA_DEBUG") and not isinstance(error, StorageError):
            raise
        note(_fault(error))
        return Exit.BAD_INPUT


def _choose_language(arguments: list[str]) -> list[str]:
    """`--lang` may stand anywhere, and is taken out first so that help and errors follow it."""
    language.choose()
    end = arguments.index("--") if "--" in arguments else len(arguments)
    rest, words = [], iter(arguments[:end])
    for word in words:
        flag, equals, code = word.partition("=")
        if flag != "--lang":
            rest.append(word)
        elif (code := code if equals else next(words, "")) in tuple(Language):
            language.choose(Language(code))
        else:
            choices = ", ".join(Language)
            raise UsageError(_("--lang takes one of: {choices}.").format(choices=choices))
    return rest + arguments[end:]


def _introduce(words: list[str]) -> Exit:
    """With no command: the version, or the help."""
    parser = commands.overview()[0]
    if parser.parse_args(words).version:
        from importlib.metadata import version

        say(f"opora {version('opora')}")
    else:
        parser.print_help()
    return Exit.COMPLETE


def _fault(error: Exception) -> str:
    if isinstance(error, StorageError):
        return str(error)
    if isinstance(error, MemoryError):
        return _("There is not enough memory for this problem.")
    if isinstance(error, OSError):
        from storage.files import os_cause

        return ": ".join(filter(None, (str(error.filename or ""), os_cause(error))))
    return _(
        "Opora has a fault of its own: {fault}. With OPORA_DEBUG=1 it shows where, for a report."
    ).format(fault=repr(error))
