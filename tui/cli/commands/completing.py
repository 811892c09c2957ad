"""`opora completion`. The script is static, so the Tab key never waits for Python."""

from pathlib import Path

from tui.cli import commands
from tui.cli.arguments import Handler, Parser


def completion(parser: Parser) -> Handler:
    parser.add_argument("shell", choices=["bash", "zsh", "fish", "tcsh"])
    return _print_script


def _print_script(shell: str) -> None:
    import shtab

    parser, parsers = commands.overview()
    for name, command in parsers.items():
        commands.declare(name, command)
        for argument in command._actions:
            if argument.type is Path:
                vars(argument)["complete"] = shtab.FILE
    print(shtab.complete(parser, shell))
