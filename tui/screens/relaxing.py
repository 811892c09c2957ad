"""Asking how to relax or restore one rule, from whichever screen shows it."""

from collections.abc import Sequence

from solver.model import Parameter, Rule
from solver.text.guides import GUIDES
from solver.text.language import _
from solver.text.sentences import rule_sentence
from storage.session import edits
from storage.session.edits.names import row_of
from storage.session.edits.tuning import ways_to_relax
from tui import parsing
from tui.screens.dialogs import Prompt, menu
from tui.screens.host import Host


async def ask_weight(app: Host, rule: int) -> None:
    held: Rule = row_of(app.session.problem, "rules", rule)
    sentence, text = rule_sentence(app.session.problem, held), parsing.weight_text(held.weight)
    if (weight := await app.ask(Prompt(_("Weight"), sentence, parsing.weight, text))) is not None:
        await app.session.edit(edits.soften(app.session.problem, rule, weight))


async def ask_limit(app: Host, rule: int) -> None:
    held: Rule = row_of(app.session.problem, "rules", rule)
    sentence, text = rule_sentence(app.session.problem, held), str(held.limit)
    title = _(GUIDES[held.kind].limit)
    if (limit := await app.ask(Prompt(title, sentence, parsing.whole, text))) is not None:
        await app.session.edit(edits.set_limit(app.session.problem, rule, limit))


async def relax_rule(app: Host, rule: int, owners: Sequence[int] = ()) -> None:
    """Ask how, and do it. `owners` are those whom it may be worth excepting from the rule."""
    session = app.session
    held = session.problem.rules[rule]
    sentence, strict = rule_sentence(session.problem, held), await session.unrelaxed(rule)
    choices: list[tuple[str, object]] = [*ways_to_relax(session.problem, held, strict, owners)]
    choices.append((_("Give it a weight, as a wish…"), ask_weight))
    if Parameter.LIMIT in held.kind.parameters:
        choices.append((_("Give it another limit…"), ask_limit))
    chosen = await app.ask(menu(_("Relax or restore"), choices, sentence))
    if chosen is None:
        return
    if chosen[1] in (ask_weight, ask_limit):
        await chosen[1](app, rule)
    else:
        await app.session.edit(chosen[1](session.problem, rule))
