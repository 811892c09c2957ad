import pytest

from tui import parsing
from tui.widgets.forms.fields import Choice, Text
from tui.widgets.forms.picking import Pick


def pick(*chosen, **options):
    field = Pick("Groups", chosen, lambda: ["121", "21A", "21", "Ёлкин"], str, **options)
    field.enter()
    return field


def test_an_untouched_text_keeps_its_value_to_the_letter():
    field = Text("Name", " a\x1b[0m\nb ", parsing.required)
    field.enter()
    assert field.read() == " a\x1b[0m\nb "
    field.write("c")
    assert field.read() == "c"


def test_a_choice_turns_and_takes_a_first_letter():
    field = Choice("State", 1, {1: "hard", 2: "soft", 3: "off"})
    field.turn(-1)
    assert field.read() == 3
    for letter, value in (("S", 2), ("z", 2), (" ", 3)):
        field.write(letter)
        assert field.read() == value


def test_a_name_typed_in_full_beats_longer_ones():
    field = pick()
    field.write("21, елк")
    field.leave()
    assert field.read() == ("21", "Ёлкин")


@pytest.mark.parametrize(("typed", "chosen"), [("21a", ("21A",)), (",21a", ("121", "21A"))])
def test_typing_replaces_what_is_chosen_and_a_comma_adds(typed, chosen):
    field = pick("121")
    field.write(typed)
    field.leave()
    assert field.read() == chosen


def test_space_opens_the_list_and_ticks_rows_on_and_off():
    field = pick("121")
    field.write(" ")
    field.write(" ")
    field.current = field.found[1]
    field.write(" ")
    field.leave()
    assert field.read() == ("21A",)


def test_an_unknown_name_is_refused_unless_it_may_be_added():
    strict, lenient = pick(), pick(create=lambda name: f"new {name}")
    for field in (strict, lenient):
        field.write("99")
        field.leave()
    assert lenient.read() == ("new 99",)
    with pytest.raises(parsing.Invalid):
        strict.read()
    assert strict.error == "Nothing matches “99”."
