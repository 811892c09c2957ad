"""`opora priorities` and `opora defaults`: steering the default wishes without their weights."""

from collections.abc import Collection
from pathlib import Path

from solver.model import Problem
from solver.score.priorities import Priority, priorities_name, priority_sentence
from solver.text.language import _
from tui.cli.arguments import Handler, Parser, UsageError, find
from tui.cli.console import say

_BALANCED = "balanced"


def priorities(parser: Parser) -> Handler:
    parser.add_project()
    text = _("Any of: {words}. They replace those set before. With none, they are listed.")
    words = ", ".join([*Priority, _BALANCED])
    parser.add_argument("words", nargs="*", metavar="PRIORITY", help=text.format(words=words))
    return _priorities


def _priorities(project: Path, words: list[str]) -> None:
    from solver.score.renewal import priorities_of
    from tui.cli.sources import read_source, require_project

    known = [*Priority, _BALANCED]
    names = {~index: (str(word),) for index, word in enumerate(known)}
    chosen = {known[~find(word, names)] for word in words}
    if _BALANCED in chosen and len(chosen) > 1:
        raise UsageError(_("Give “balanced” alone: it means that nothing is put first."))
    if chosen:
        _renew(project, {Priority(word) for word in chosen - {_BALANCED}})
        return
    require_project(project)
    held = priorities_of(read_source(project).problem)
    say(_("Priorities: {names}").format(names=priorities_name(held)))
    for priority in Priority:
        say(f"  [{'x' if priority in held else ' '}] {priority:<15} {priority_sentence(priority)}")


def defaults(parser: Parser) -> Handler:
    parser.add_project()
    return lambda project: _renew(project, None)


def _renew(project: Path, chosen: Collection[Priority] | None) -> None:
    """With no priorities `chosen`, the project keeps its own and takes every default wish."""
    import asyncio

    from solver.score.renewal import priorities_of, renewal
    from storage.session.edits.defaults import set_priorities, take_defaults
    from storage.session.notices import RunState
    from storage.session.session import Session
    from tui.cli.sources import require_project

    async def commit() -> None:
        async with await Session.open(project, carry_on=False) as session:
            before = session.problem
            edit = take_defaults(before) if chosen is None else set_priorities(before, chosen)
            if edit.deltas:
                say((await session.edit(edit)).entry.sentence)
            else:
                say(_("Nothing needed to change."))
            _report(
                before, session.problem, renewal(before, priorities_of(before), whole=True).kept
            )
            if edit.deltas and session.timetable and session.state is RunState.IDLE:
                say(_("No lesson has moved. 'opora solve' improves the timetable by these wishes."))

    require_project(project)
    asyncio.run(commit())


def _report(before: Problem, after: Problem, kept: Collection[int]) -> None:
    from solver.text.sentences import rule_sentence

    for text, problem, keys in (
        (_("Added: {rule}"), after, after.rules.keys() - before.rules.keys()),
        (_("Removed: {rule}"), before, before.rules.keys() - after.rules.keys()),
        (_("Left as you set it: {rule}"), before, kept),
    ):
        for key in sorted(keys):
            say("  " + text.format(rule=rule_sentence(problem, problem.rules[key])))
