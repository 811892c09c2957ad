"""Why a slot is good for a lesson, in words. Each sentence stands for a factor of its weight."""

from solver.advice import Link
from solver.text.language import _
from tui.widgets.desk.wording import heaviest
from tui.widgets.text import Span

_NEARLY, _HALF = 0.95, 0.5  # shares of the lesson's best


def verdict(link: Link, links: list[Link]) -> Span:
    top = heaviest(links)
    share = link.weight.total / top if link.weight and top else 1
    if share >= _NEARLY:
        return _("one of its best slots"), "good"
    return (_("a fair slot"), "") if share >= _HALF else (_("a poor slot"), "warn")


def merits(link: Link, links: list[Link]) -> list[str]:
    """Only what sets it apart from the lesson's other free slots."""
    weights = [one.weight for one in links if one.weight]
    if (own := link.weight) is None:
        return []
    if len(weights) == 1:
        return [_("its only free slot")]
    said = []
    best, worst = max(w.ds for w in weights), min(w.ds for w in weights)
    if worst < _NEARLY * best:
        said.append(_("suits the wishes") if own.ds >= _NEARLY * best else _("goes against a wish"))
    if own.total > own.ds * (1 - own.dc) * own.dr * own.rc / _NEARLY:
        said.append(_("keeps the day compact"))
    most = max(w.dr for w in weights)
    if own.dr < _HALF * most:
        said.append(_("few rooms are free"))
    elif own.dr >= _NEARLY * most > min(w.dr for w in weights):
        said.append(_("the widest choice of rooms"))
    if own.dc > _HALF:
        said.append(_("other slots are more urgent to fill"))
    return said
