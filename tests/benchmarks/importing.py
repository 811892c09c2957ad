"""Reading a load, a list and a grid of the usual size and of ten times that; keys in the app."""

import asyncio
import gc
import random
import resource
import time
from statistics import quantiles

from solver.model import Calendar, Period, Problem
from storage.formats.sheets.recipe import Recipe
from storage.session.importing.workflow import Importer
from tests.storage.formats.sheets.books import as_csv, as_ods, as_xls, as_xlsx
from tests.tui.harness import sitting
from tui.cli import _YOUNG_OBJECTS

USUAL_ROWS = 1_200
SAVED = {
    "csv": lambda text: as_csv(text, ";", "cp1251"),
    "xlsx": lambda text: as_xlsx({"A": text}),
    "xls": lambda text: as_xls({"A": text}),
    "ods": lambda text: as_ods({"A": text}),
}
HEADER = "Дисциплина|Вид|Группа|Студентов|Преподаватель|Часов|Недель|Поток|Аудитория|Пожелания"
WISHES = "", "", "", "кроме 1-й пары", "желательно не в субботу"
DAYS = "Понедельник", "Вторник", "Среда", "Четверг", "Пятница"
TIMES = "8:30-10:00", "10:10-11:40", "12:10-13:40", "13:50-15:20"
SLOTS = [(day, time) for day in DAYS for time in TIMES]


def names(chance, teachers, subjects):
    def word():
        return "".join(chance.choice("бвгдклмнпрст") + chance.choice("аеиоу") for _ in range(4))

    return (
        [f"{word().title()}в {word()[0].upper()}.А." for _ in range(teachers)],
        [f"Основы {word()} и {word()}" for _ in range(subjects)],
    )


def week(lessons, seed):
    """The groups, and for each slot a subject, a teacher and a room for each; none clash."""
    chance, count = random.Random(seed), lessons // len(SLOTS)
    teachers, subjects = names(chance, 2 * count, 3 * count)
    slots = []
    for _slot in SLOTS:
        own = chance.sample(range(2 * count), count)
        slots.append([(subjects[n + chance.choice((0, count))], teachers[n], 100 + n) for n in own])
    return [f"ИТ{seed}-{100 + n}" for n in range(count)], slots


def listed(lessons, seed):
    groups, slots = week(lessons, seed)
    rows = (
        f"{group}|{day}|{time}|{subject}|лек|{teacher}|{room}"
        for (day, time), own in zip(SLOTS, slots, strict=True)
        for group, (subject, teacher, room) in zip(groups, own, strict=True)
    )
    return "\n".join(("Группа|День|Время|Дисциплина|Вид|Преподаватель|Аудитория", *rows))


def grid(lessons, seed):
    groups, slots = week(lessons, seed)
    rows = (
        "|".join((day * (time == TIMES[0]), time, *("{} (лек) {} ауд. {}".format(*x) for x in own)))
        for (day, time), own in zip(SLOTS, slots, strict=True)
    )
    return "\n".join(("|".join(("День", "Время", *groups)), *rows))


def load(rows, seed):
    """Its groups, teachers, subjects and rooms all grow with it."""
    chance = random.Random(seed)
    teachers, subjects = names(chance, rows // 8, rows // 6)
    lines = [HEADER]
    for stream in range(rows // 4):
        subject, (lecturer, tutor) = chance.choice(subjects), chance.sample(teachers, 2)
        for group in (f"ИТ{seed}-{100 + stream // 6 * 2 + half}" for half in (0, 1)):
            room, wish = 100 + chance.randrange(rows // 12), chance.choice(WISHES)
            lines.append(f"{subject}|Лек|{group}|24|{lecturer}|32|16|{stream + 1}||")
            lines.append(f"{subject}|Пр|{group}|24|{tutor}|32|16||{room}|{wish}")
    return "\n".join(lines)


def processor_seconds():
    """A workbook is opened by another process."""
    others = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + others.ru_utime + others.ru_stime


def reading(path, rows):
    began = processor_seconds()
    found = Importer([path], Recipe(), guessing=True).found
    seconds = processor_seconds() - began
    assert found.is_settled
    assert len(found.problem.lessons) == (rows if found.is_timetable else rows * 3 // 4)
    return seconds


async def keys(folder):
    folder.mkdir()
    (folder / "a.csv").write_bytes(as_csv(load(4_000, 99)))
    empty, taken = Problem(Calendar(tuple("123456"), tuple(map(Period, "123456")))), []
    async with sitting(folder / "p.db", empty, size=(120, 40)) as user:
        for key in ("i", "enter", "tab"):
            await user.press(key)
        await user.app.workers.wait_for_complete()
        for key in ("pagedown", "down", "right", "left") * 25:
            began = time.process_time()
            await user.press(key)
            taken.append(time.process_time() - began)
        assert "Lessons of row" in user.text
    return quantiles(taken, n=20)[-1] * 1000


def measure(bench):
    gc.set_threshold(_YOUNG_OBJECTS)  # as the command does
    bench.table("sheet", "format", "1,200 rows or cells, s", "12,000, s", "times")
    growth = []
    cases = [(load, "csv"), (load, "xlsx"), (grid, "xlsx"), (grid, "csv")]
    cases += [(load, "xls"), (listed, "csv"), (listed, "xlsx"), (load, "ods")]
    cases = {f"{write.__name__}.{suffix}": (write, suffix) for write, suffix in cases}
    for seed, name in enumerate(bench.cases(cases, short=3)):
        write, suffix = cases[name]
        seconds = []
        # Each sheet has new names, as the reader remembers those that it has seen.
        for step, rows in enumerate((120, USUAL_ROWS, 10 * USUAL_ROWS)):  # the first warms up
            path = bench.scratch / f"{rows}.{suffix}"
            path.write_bytes(SAVED[suffix](write(rows, 3 * seed + step)))
            seconds.append(reading(path, rows))
        growth.append(seconds[2] / seconds[1])
        bench.row(write.__name__, suffix, *seconds[1:], growth[-1])
    bench.figure("Ten times the rows take so many times as long", max(growth), most=13, always=True)
    slowest = asyncio.run(keys(bench.scratch / "app"))
    bench.figure("A key on 4,000 rows, 95th percentile, ms", slowest, most=100, always=True)
