"""Reading a load of the usual size and of ten times that, and keys on its sheet in the app."""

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


def load(rows, seed):
    """Its groups, teachers, subjects and rooms all grow with it."""
    chance = random.Random(seed)

    def word():
        return "".join(chance.choice("бвгдклмнпрст") + chance.choice("аеиоу") for _ in range(4))

    teachers = [f"{word().title()}в {word()[0].upper()}.А." for _ in range(rows // 8)]
    subjects = [f"Основы {word()} и {word()}" for _ in range(rows // 6)]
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
    assert len(found.problem.lessons) == rows * 3 // 4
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
    bench.table("format", "1,200 rows, s", "12,000 rows, s", "times")
    growth = []
    for seed, suffix in enumerate(bench.cases(SAVED, short=2)):
        seconds = []
        # Each load has new names, as the reader remembers those that it has seen.
        for step, rows in enumerate((120, USUAL_ROWS, 10 * USUAL_ROWS)):  # the first warms up
            path = bench.scratch / f"{rows}.{suffix}"
            path.write_bytes(SAVED[suffix](load(rows, 3 * seed + step)))
            seconds.append(reading(path, rows))
        growth.append(seconds[2] / seconds[1])
        bench.row(suffix, *seconds[1:], growth[-1])
    bench.figure("Ten times the rows take so many times as long", max(growth), most=13, always=True)
    slowest = asyncio.run(keys(bench.scratch / "app"))
    bench.figure("A key on 4,000 rows, 95th percentile, ms", slowest, most=100, always=True)
