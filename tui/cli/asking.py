"""An import's report and questions, as a terminal or a script sees them."""

import shlex
import signal
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from solver.text.language import _
from storage.formats.sheets.fields import MAPPED
from storage.formats.sheets.places import where_first
from storage.formats.sheets.questions import ACCEPT, YES, Question
from storage.formats.sheets.recipe import Recipe
from storage.formats.sheets.report import Level, Remark, level_name
from storage.session.importing.workflow import Importer, census, week_sentence
from tui.cli.console import note, printable, say, warn

# Without --report, the report fits a screen.
_MOST = {Level.ERROR: 12, Level.WARNING: 6, Level.NOTE: 0}
_LONGEST_WARNING = 220  # letters
_MOST_GUESSES = 8
_MOST_ANSWERS = 4
_QUESTION_LINES = 15


def interview(importer: Importer) -> None:
    """Ask about each doubt and each pair of twins, if anyone is there to answer."""
    passed: set[str] = set()
    while _has_terminal():
        doubts = [one for one in importer.found.report.questions.doubts if one.key not in passed]
        if not doubts:
            break
        passed.add(doubts[0].key)
        answer = _put(doubts[0], importer.outcomes(doubts[:1]))
        if answer is None:
            return
        importer.answer({doubts[0].key: answer})
    if importer.found.is_settled and not importer.guessing:
        twins = [
            key
            for key, asked in importer.found.report.questions.asked.items()
            if key.startswith("same:") and not asked.given
            if agrees(_("{twins} Merge them?").format(twins=asked.question.text))
        ]
        if twins:
            importer.answer(dict.fromkeys(twins, YES))


def report(importer: Importer, said: Recipe, full: bool) -> None:
    """Totals, then what was guessed, then the remarks, of which the gravest come last."""
    found = importer.found
    questions = found.report.questions
    if found.problem:
        (say if found.is_settled else note)(census(found.problem))
        note("\n".join([week_sentence(found.problem.calendar), *found.report.totals]))
    if (dropped := dict.fromkeys(found.report.dropped)) and not full:
        names = "; ".join(one.sheet or one.file for one in dropped)
        note(printable(_("Sheets that are not read: {names}.").format(names=names)))
    taken = [one for one in questions.asked.values() if one.guessed or (full and not one.is_doubt)]
    taken.sort(key=lambda one: one.question.usual is not None)
    for question, value, _given, _guessed in taken if full else taken[:_MOST_GUESSES]:
        text = _("Taken: {question} {answer} ({flag})")
        flag = shlex.quote(f"{question.key}={value}")
        note(
            printable(
                text.format(question=question.text, answer=question.answer(value).text, flag=flag)
            )
        )
    unshown = 0 if full else max(0, len(taken) - _MOST_GUESSES)
    for level in reversed(Level):
        remarks = found.report.remarks(level)
        most = _MOST[level] * (level is Level.ERROR or not questions.doubts)
        shown = remarks if full else _first_of_each(remarks)[:most]
        unshown += len(remarks) - len(shown)
        for remark in shown:
            note(printable(f"{level_name(level)}: {remark if full else _brief(remark)}"))
    twins = (one for key, one in questions.asked.items() if key.startswith("same:"))
    if any(one.question.places and not one.given for one in twins):
        note(_("--merge-twins merges the names that seem to be spelt in two ways."))
    for key in questions.unused:
        if key in said.answers and key not in ("term", "same", MAPPED):
            warn(_("No question has the key {key}, so its answer is not used.").format(key=key))
    if unshown:
        note(_("Remarks not shown: {count}. Give --report to see them all.").format(count=unshown))


def _first_of_each(remarks: Sequence[Remark]) -> list[Remark]:
    """Forty sheets of one form raise the same warning forty times, and would hide the others."""
    met: Counter[str] = Counter()

    def turn(remark: Remark) -> int:
        met[said := remark.text.partition(":")[0]] += 1
        return met[said]

    return sorted(remarks, key=turn)


def _brief(remark: Remark) -> str:
    is_long = remark.level is not Level.ERROR and len(remark.short) > _LONGEST_WARNING
    return remark.short[: _LONGEST_WARNING - 1] + "…" if is_long else remark.short


def leave_questions(importer: Importer, said: Recipe, typed: Sequence[str], full: bool) -> None:
    """Print the doubts, and a whole command that gives each its likeliest answer."""
    doubts = importer.found.report.questions.doubts
    outcomes = importer.outcomes(doubts)
    answers = {
        key: asked.value
        for key, asked in importer.found.report.questions.asked.items()
        if asked.is_doubt
        or (asked.given and key not in said.answers and key in importer.recipe.answers)
    }
    room = _QUESTION_LINES
    for at, question in enumerate(doubts):
        shown = question.answers if full else question.answers[:_MOST_ANSWERS]
        # A line is kept for each question still to come.
        if not full and room - 1 - len(shown) < len(doubts) - at - 1:
            _show_briefly(doubts[at:], room)
            break
        _show(replace(question, answers=shown), outcomes, numbered=False)
        room -= 1 + len(shown)
    if doubts:
        _show_command(typed, answers, all(one.guessable for one in doubts))


def _show_command(typed: Sequence[str], answers: Mapping[str, str], are_likely: bool) -> None:
    """It accepts no sign of a wrong reading, as a command that is offered is run unread."""
    accepting = {key: value for key, value in answers.items() if value == ACCEPT}
    if others := {key: value for key, value in answers.items() if key not in accepting}:
        if are_likely:
            note(_("To take the first answer to each, give --yes, or run this with your own:"))
        else:
            note(_("No answer is likely enough for --yes. Check these, and run:"))
        note(printable("  " + shlex.join(["opora", *typed, *_flags(others)])))
    if accepting:
        sentence = _("The sheets may be misread. Only if you find them read rightly, add: {flags}")
        note(printable(sentence.format(flags=shlex.join(_flags(accepting)))))


def _flags(answers: Mapping[str, str]) -> list[str]:
    return [
        word
        for key, value in answers.items()
        for word in (("--term", value) if key == "term" else ("--answer", f"{key}={value}"))
    ]


def agrees(question: str, *, unattended: bool = False) -> bool:
    if not _has_terminal():
        return unattended
    answer = _ask(_("{question} [y/N]").format(question=question)) or ""
    return answer.casefold() in ("y", "yes", "д", "да")


def _show(question: Question, outcomes: Mapping[tuple[str, str], str], numbered: bool) -> None:
    place = where_first(question.places)
    note(printable(_("Question: {text}").format(text=question.text) + f" ({place})" * bool(place)))
    for number, answer in enumerate(question.answers, 1):
        lead = f"{number}." if numbered else f"{question.key}={answer.value}"
        outcome = outcomes.get((question.key, answer.value))
        note(printable(f"  {lead}  {answer.text}" + f" -> {outcome}" * bool(outcome)))


def _show_briefly(questions: Sequence[Question], lines: int) -> None:
    shown = questions if len(questions) <= lines else questions[: max(0, lines - 1)]
    for one in shown:
        note(printable(_("Question: {text}").format(text=one.text) + f" ({one.key})"))
    sentence = _("Questions not shown in full: {count}. Give --report to see their answers.")
    note(sentence.format(count=len(questions)))


def _put(question: Question, outcomes: Mapping[tuple[str, str], str]) -> str | None:
    """None if the dispatcher gives up."""
    _show(question, outcomes, numbered=True)
    values = [answer.value for answer in question.answers]
    prompt = _("Its number, or Enter for 1:") if question.guessable else _("Its number:")
    if question.key.startswith("column:"):
        prompt = _("Its number, or a column such as @C:")
    while (typed := _ask(prompt)) is not None:
        if typed.isdecimal() and len(typed) < 4 and 1 <= int(typed) <= len(values):
            return values[int(typed) - 1]
        if not typed:
            return values[0] if question.guessable else None
        if typed in values or question.free:
            return typed
    return None


def _has_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


def _ask(question: str) -> str | None:
    """None if nobody is there to answer."""
    if not _has_terminal():
        return None
    # asyncio puts Ctrl+C off until the next await, and none comes while this waits.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        print(printable(question), end=" ", file=sys.stderr, flush=True)
        line = sys.stdin.buffer.readline()
    finally:
        signal.signal(signal.SIGINT, before)
    return line.decode(errors="replace").strip() if line else None
