"""The largest problem that is accepted. Readers test a claimed size before they allocate."""

MOST_DAYS = 62  # days, periods and weeks are bits of one machine word
MOST_PERIODS = 62
MOST_WEEKS = 60
MOST_LESSONS = 100_000
MOST_TEACHERS = 50_000
MOST_GROUPS = 50_000
MOST_ROOMS = 10_000
MOST_RULES = 500_000
MOST_PARTS = 64  # of one division
MOST_PART_CHOICES = 4_096  # the product of one group's divisions
MOST_GROUP_NESTING = 16
MOST_LINKS = 40_000_000  # lessons times phases times slots
MOST_ROOM_CHOICES = 50_000_000  # lessons times the rooms that fit
MOST_BINDINGS = 20_000_000  # rules about everyone, times lessons
MOST_PAIRS = 5_000_000  # compared by all pair rules together
MOST_AGENDA_SLOTS = 200_000_000  # participants times distinct weeks times slots
MOST_TRAVEL = 1_440  # minutes between two buildings
MOST_TRAVELLED = 1_000  # buildings, under a rule on the minutes between them
MOST_YEAR_OF_STUDY = 99
YEARS = 1900, 8999  # the first and last in which a date may fall
MOST_NUMBER = 1_000_000  # any limit, weight, head count or number of seats
