"""One name for each teacher, group and subject, however the sheets spell and subdivide them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from solver.text.language import _
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.people import bare_name
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.twins import find_twins, skeleton

Uses = Mapping[str, Sequence[Place]]  # where each spelling stands

_BRACKETED = re.compile(r"(.+?) ?[/\\(\[]([1-6])[/\\)\]]")
_NUMBERED = re.compile(r"(.+?)(?: ?[-/._] ?| )([1-6])|(.+\d)[- ]?([абвabc])", re.IGNORECASE)


def one_spelling(field: str, uses: Uses, known: Iterable[str], report: Report) -> dict[str, str]:
    """The name to use for each that has another. `known` are the project's, which are kept."""
    known = list(known)
    names = _without_titles(uses, known, report) if field == "teacher" else {}
    merged: dict[str, list[Place]] = defaultdict(list, {name: [] for name in known})
    for name, places in uses.items():
        merged[names.get(name, name)] += places
    for twins in find_twins(field, merged, known):
        answers = [Answer(NO, _("keep them apart")), Answer(YES, _("merge them"))]
        question = Question(
            f"same:{twins.other}",
            twins.sentence,
            answers[::-1] if twins.is_likely else answers,
            twins.places,
            usual=NO,
        )
        if twins.places and report.ask(question) == YES:
            names |= {name: twins.kept for name in uses if names.get(name, name) == twins.other}
            remark = _("“{other}” is merged into “{kept}”.")
            report.note(twins.places[0], remark.format(other=twins.other, kept=twins.kept))
        for place in twins.places if twins.other not in names else ():
            report.warn(place, twins.sentence)
    return names


def _without_titles(uses: Uses, known: Sequence[str], report: Report) -> dict[str, str]:
    """Names that differ only in titles, case or dots are one person's beyond doubt."""
    spellings: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    for name, places in uses.items():
        spellings[skeleton(bare_name(name))][name] += len(places)
    kept = {skeleton(bare_name(name)): name for name in known}
    names = {}
    for key, found in spellings.items():
        commonest = found.most_common(1)[0][0]
        one = kept.get(key) or (bare_name(commonest) if len(found) > 1 else commonest)
        for name in found.keys() - {one} - set(known):
            names[name] = one
            remark = _("“{other}” is merged into “{kept}”.").format(other=name, kept=one)
            report.note(uses[name][0], remark)
    return names


def subgroups_in_names(
    uses: Uses, known: Iterable[str], report: Report
) -> dict[str, tuple[str, Part]]:
    """The names, like `ГД-11 /2/`, that are a subgroup's: each with its group and its part."""
    whole = {skeleton(name): name for name in (*uses, *known)}
    families: dict[str, dict[str, int]] = defaultdict(dict)
    for name in uses:
        bracketed = _BRACKETED.fullmatch(name)
        if found := bracketed or _NUMBERED.fullmatch(name):
            base, mark = filter(None, found.groups())
            if bracketed or skeleton(base) in whole:
                number = int(mark) if mark.isdigit() else "аaбbвc".index(mark.lower()) // 2 + 1
                families[whole.get(skeleton(base), base)][name] = number
    # One letter after a name more often makes another group than half of this one.
    families = {
        base: parts
        for base, parts in families.items()
        if len(parts) > 1 or not next(iter(parts))[-1].isalpha()
    }
    if not families:
        return {}
    base, parts = next(iter(families.items()))
    text = _("Some names seem to be subgroups, like “{part}” of “{group}”. Are they?")
    answers = [Answer(YES, _("they are subgroups")), Answer(NO, _("they are groups of their own"))]
    question = Question(
        "subgroups",
        text.format(part=next(iter(parts)), group=base),
        answers,
        [place for found in families.values() for name in found for place in uses[name]],
    )
    if report.ask(question) == NO:
        return {}
    return {name: (base, Part(n)) for base, found in families.items() for name, n in found.items()}
