"""The week of a calendar that came without one."""

from solver.text.language import N_, _

USUAL_DAYS = USUAL_PERIODS = 6
_WEEKDAYS = (N_("Mon"), N_("Tue"), N_("Wed"), N_("Thu"), N_("Fri"), N_("Sat"), N_("Sun"))


def day_names(count: int) -> tuple[str, ...]:
    if count <= len(_WEEKDAYS):
        return tuple(map(_, _WEEKDAYS[:count]))
    return tuple(_("Day {number}").format(number=day + 1) for day in range(count))
