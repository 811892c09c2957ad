"""The table of commands, and their parsers. We use argparse because it is quick to import."""

import argparse
from importlib import import_module

from solver.text.language import N_, Language, _
from tui.cli.arguments import Handler, Parser

# For each command: its module in this package, and the function that declares its arguments.
COMMANDS = {
    "demo": ("opening", "demo", N_("Watch a generated faculty's timetable being built.")),
    "open": ("opening", "open_", N_("Open a project, or make one from an input file.")),
    "import": ("importing", "import_", N_("Make a project from teaching loads or a problem.")),
    "template": ("importing", "template", N_("Write a workbook to fill in with a teaching load.")),
    "solve": ("solving", "solve", N_("Build a timetable, then improve it.")),
    "watch": ("opening", "watch", N_("Follow a project live, without changing it.")),
    "status": ("attending", "status", N_("Say whether a run is going, and how far it is.")),
    "pause": ("attending", "pause", N_("Pause the run that is going.")),
    "resume": ("attending", "resume", N_("Let a paused run go on.")),
    "stop": ("attending", "stop", N_("End the run that is going, and keep its best timetable.")),
    "list": ("listing", "list_", N_("List lessons, rules, teachers, groups or rooms with ids.")),
    "pin": ("steering", "pin", N_("Pin a lesson where it is, or to a slot.")),
    "unpin": ("steering", "unpin", N_("Let pinned lessons move again.")),
    "relax": ("steering", "relax", N_("Relax a rule, or restore it.")),
    "priorities": ("weighing", "priorities", N_("Say what comes first, such as free Saturdays.")),
    "defaults": ("weighing", "defaults", N_("Give a project today's default wishes.")),
    "figures": ("figuring", "figures", N_("Print a timetable's gaps, days and other figures.")),
    "check": ("checking", "check", N_("Check a timetable against its rules, and score it.")),
    "export": ("exporting", "export", N_("Write a project's timetable to a file.")),
    "faculties": ("organising", "faculties", N_("See or set faculties, years and departments.")),
    "next-term": ("organising", "next_term", N_("Start the next term's project from this one.")),
    "calendar": ("dated", "calendar", N_("Set the term's dates, and print its weeks.")),
    "meetings": ("dated", "meetings", N_("List what really happens on some dates.")),
    "change": ("dated", "change", N_("Cancel, move, restaff or add a meeting on one date.")),
    "book": ("dated", "book", N_("Book a room for a guest on one date.")),
    "free": ("dated", "free", N_("Find the rooms or teachers that are free on a date.")),
    "absent": ("dated", "absent", N_("Say that a teacher, group or room is away, and mend it.")),
    "changes": ("dated", "changes", N_("List the changes, or write the change sheet.")),
    "withdraw": ("dated", "withdraw", N_("Withdraw changes or an absence.")),
    "hours": ("dated", "hours", N_("Report the hours planned, held, to come and owed.")),
    "compile": ("compiling", "compile_", N_("Compile the solver ahead of its first use.")),
    "completion": ("completing", "completion", N_("Print a script for a shell's Tab key.")),
}

# argparse's own messages, named here so that they reach the catalogue.
_ARGPARSES = (
    N_("usage: "),
    N_("positional arguments"),
    N_("options"),
    N_("show this help message and exit"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("the following arguments are required: %s"),
    N_("unrecognized arguments: %s"),
    N_("expected one argument"),
    N_("ignored explicit argument %r"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
    N_("not allowed with argument %s"),
)


def declare(name: str, parser: Parser) -> Handler:
    """Give `parser` the command's arguments."""
    module, function, summary = COMMANDS[name]
    parser.description, parser.allow_abbrev = _(summary), False
    handler: Handler = getattr(import_module(f"{__name__}.{module}"), function)(parser)
    _add_language(parser)
    return handler


def overview() -> tuple[Parser, dict[str, Parser]]:
    """The parser of `opora` itself, and each command's, still undeclared."""
    description = _("Opora builds university timetables while the dispatcher steers.")
    parser = Parser("opora", description=description, allow_abbrev=False)
    parser.add_flag("--version", _("Show the version."))
    _add_language(parser)
    commands = parser.add_subparsers(title=_("commands"), metavar="COMMAND")
    return parser, {
        name: commands.add_parser(name, help=_(summary))
        for name, (_module, _function, summary) in COMMANDS.items()
    }


def _add_language(parser: Parser) -> None:
    """For the help and the shell. The flag itself is read before any parser is made."""
    text = _("The language, if not the locale's.")
    choices = [code.value for code in Language]
    parser.add_argument("--lang", choices=choices, default=argparse.SUPPRESS, help=text)
