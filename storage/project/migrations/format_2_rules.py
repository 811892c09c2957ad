"""Where each rule of a format 1 project came from, and whether it is firm."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

Rule = dict[str, Any]  # as stored, by field name

_FROM_LOAD = "[load]"  # began the note of a rule that a load had made
_FIRM_WEIGHT = 1000  # a wish of a FET file weighed this and its percentage, if it was firm
# What a new project was given, under successive ids: kind, about, state, limit and weight.
_DEFAULTS = (
    ("seats", "lessons", "hard", 0, 1),
    ("features", "lessons", "hard", 0, 1),
    ("gaps_weekly", "groups", "soft", 0, 100),
    ("least_daily", "groups", "soft", 2, 8),
    ("even_week", "groups", "soft", 0, 3),
    ("days_apart", "lessons", "soft", 1, 3),
    ("building_changes_daily", "groups", "soft", 0, 2),
    ("not_late", "lessons", "soft", 3, 0.5),
    ("gaps_weekly", "teachers", "soft", 0, 1),
    ("least_daily", "teachers", "soft", 2, 1),
    ("building_changes_daily", "teachers", "soft", 0, 1),
)


class Origins:
    """Told from the whole history, so that a rule is known even after it was relaxed or reworded.

    `entries` has, for each entry of the journal in order, the rules before and after it.
    """

    def __init__(
        self, rules: Sequence[Rule], entries: Sequence[Sequence[tuple[Rule | None, Rule | None]]]
    ) -> None:
        past = (rule for edits in entries for edit in edits for rule in edit if rule)
        self._defaults = _defaults([*rules, *past])
        self._first_notes: dict[Hashable, str] = {}
        standing = {_made_as(rule): rule.get("id") for rule in rules}
        # A rewording by hand is an entry with one rule in it.
        for before, after in (edits[0] for edits in entries if len(edits) == 1):
            if (
                before
                and after
                and _fields(before, "kind", "about") == _fields(after, "kind", "about")
            ):
                note = self._first_note(before)
                # If a later import has made the rule again, that copy is now the load's.
                holder = standing.get(_made_as(before | {"note": note}), before.get("id"))
                if note.startswith(_FROM_LOAD) and holder == before.get("id"):
                    self._first_notes.setdefault(_fields(after, "id", "kind", "note"), note)

    def convert(self, rule: Rule) -> None:
        """In place. Equal rules stay equal."""
        first, weight = self._first_note(rule), rule.get("weight")
        source, key = "hand", ""
        if first.startswith(_FROM_LOAD):
            source, key = "load", _unmarked(first)
        elif rule.get("named") is None and _fields(rule, "id", "kind", "about") in self._defaults:
            source = "defaults"
        # Whatever its state: a firm wish that is switched off comes back firm.
        firm = isinstance(weight, int | float) and weight >= _FIRM_WEIGHT
        note = _unmarked(str(rule.get("note", "")))
        rule.update(note=note, firm=firm, source=source, source_key=key)

    def _first_note(self, rule: Rule) -> str:
        return self._first_notes.get(_fields(rule, "id", "kind", "note"), str(rule.get("note", "")))


def _defaults(states: Iterable[Rule]) -> set[Hashable]:
    """The id, kind and about of each rule in a whole set of defaults, as it was at some time."""
    seen: set[tuple[Any, ...]] = {
        (rule["id"], *(rule.get(name) for name in ("kind", "about", "state", "limit", "weight")))
        for rule in states
        if rule.get("named") is None and isinstance(rule.get("id"), int)
    }
    return {
        _fields({"id": key, "kind": kind, "about": about}, "id", "kind", "about")
        for first, *rest in seen
        if tuple(rest) == _DEFAULTS[0]
        and all((key, *one) in seen for key, one in enumerate(_DEFAULTS, first))
        for key, (kind, about, *_) in enumerate(_DEFAULTS, first)
    }


def _made_as(rule: Rule) -> Hashable:
    """What an import knew a rule by."""
    return _fields(rule, "note", "about", *(() if rule.get("about") == "lessons" else ("named",)))


def _fields(rule: Rule, *names: str) -> Hashable:
    return tuple(str(rule.get(name)) for name in names)


def _unmarked(note: str) -> str:
    return note.removeprefix(_FROM_LOAD).removeprefix(" ") if note.startswith(_FROM_LOAD) else note
