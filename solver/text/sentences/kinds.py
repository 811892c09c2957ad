"""What each kind of rule is called."""

from solver.model import Kind
from solver.text.language import N_, _

_TITLES = {
    Kind.UNAVAILABLE: N_("Unavailable times"),
    Kind.WITHIN: N_("Preferred times"),
    Kind.STARTS: N_("Preferred starts"),
    Kind.NOT_LATE: N_("Early rather than late"),
    Kind.IN_ROOMS: N_("Preferred rooms"),
    Kind.NOT_IN_ROOMS: N_("Unsuitable rooms"),
    Kind.HOME_ROOM: N_("Home room"),
    Kind.SEATS: N_("Enough seats"),
    Kind.FEATURES: N_("Room equipment"),
    Kind.STAY_CLOSE: N_("Stay close to a version"),
    Kind.DAYS_APART: N_("Least days apart"),
    Kind.MOST_DAYS_APART: N_("Most days apart"),
    Kind.PERIODS_APART: N_("Least periods apart"),
    Kind.SAME_START: N_("Start together"),
    Kind.SAME_DAY: N_("On the same day"),
    Kind.SAME_PERIOD: N_("At the same period"),
    Kind.CONSECUTIVE: N_("One straight after another"),
    Kind.ORDERED: N_("In order"),
    Kind.ORDERED_IF_SAME_DAY: N_("In order if on one day"),
    Kind.ADJOIN_IF_SAME_DAY: N_("Side by side if on one day"),
    Kind.NOT_OVERLAPPING: N_("Not at once"),
    Kind.ENDS_DAY: N_("Last in the students' day"),
    Kind.TAGS_APART: N_("Pause between two tags"),
    Kind.MOST_DAILY: N_("Most periods a day"),
    Kind.LEAST_DAILY: N_("Least periods a day"),
    Kind.MOST_DAYS: N_("Most days a week"),
    Kind.LEAST_DAYS: N_("Least days a week"),
    Kind.GAPS_DAILY: N_("Most gaps a day"),
    Kind.GAPS_WEEKLY: N_("Most gaps a week"),
    Kind.EARLY_START: N_("Early start"),
    Kind.MOST_SPAN: N_("Longest day"),
    Kind.MOST_IN_ROW: N_("Longest unbroken run"),
    Kind.REST: N_("Rest between days"),
    Kind.NOT_ISOLATED: N_("No isolated lessons"),
    Kind.EVEN_WEEK: N_("Even week"),
    Kind.BUILDING_CHANGES_DAILY: N_("Building changes a day"),
    Kind.BUILDING_CHANGES_WEEKLY: N_("Building changes a week"),
    Kind.TRAVEL: N_("Time to travel"),
    Kind.SPREAD: N_("Least days spread over"),
    Kind.MOST_ON_A_DAY: N_("Most lessons on one day"),
    Kind.GROUPED: N_("In one block"),
    Kind.MOST_AT_ONCE: N_("Most lessons at once"),
    Kind.MOST_SLOTS: N_("Most slots of a selection"),
    Kind.MOST_ROOMS: N_("Most different rooms"),
    Kind.SAME_ROOM_IN_ROW: N_("Same room when side by side"),
}


def kind_title(kind: Kind) -> str:
    return _(_TITLES[kind])
