"""The commands, flags, exit statuses and JSON fields of each release."""

import os
import pty
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.promises import RELEASES, of_all_releases
from tests.promises.record import describe_command, describe_json, event_words
from tests.promises.sessions import read_session
from tests.tui.cli.terminal import shows
from tui.cli.frame import run

COMMAND = (sys.executable, "-m", "tui.cli")
EVERYWHERE = ("-h", "--help", "--lang")
# How many values an argument took, and what it may take now.
AS_MANY = {1: [1, "?", "+", "*"], "?": ["?", "*"], "+": ["+", "*"]}


@pytest.mark.parametrize("session", of_all_releases("sessions/*.txt"))
def test_a_session_still_runs(session, among_inputs, capsys):
    for words, claims in read_session(session):
        if claims and claims[0].startswith("screen has "):
            (claim,) = claims
            shows(claim.removeprefix("screen has "), [*COMMAND, *words])
            continue
        status = run(words)
        out, err = capsys.readouterr()
        if not any(claim.startswith("exit ") for claim in claims):
            claims.append("exit 0")
        for claim in claims:
            assert holds(claim, status, out, err), f"opora {' '.join(words)}\n{out}{err}"


def holds(claim, status, out, err):
    match claim.split(" ", 2):
        case ["exit", number]:
            return status == int(number)
        case ["no", file]:
            return not Path(file).exists()
        case [where, "has" | "lacks" as verb, pattern]:
            streams = {"out": out, "err": err}
            text = streams[where] if where in streams else Path(where).read_text("utf-8", "replace")
            return bool(re.search(pattern, text, re.MULTILINE)) == (verb == "has")
    raise ValueError(claim)


def test_the_sessions_use_every_command_flag_and_choice(record):
    files = [file for folder in RELEASES for file in folder.glob("sessions/*.txt")]
    lines = [step.words for file in files for step in read_session(file) if step.words]
    for command, arguments in record["commands"].items():
        own = [words for words in lines if command in (words[0], "opora")]
        wanted = {command} - {"opora"}
        for spelling, facts in arguments.items():
            if spelling not in EVERYWHERE:
                wanted.update(facts.get("choices", ()), [] if spelling.isdigit() else [spelling])
        assert wanted <= {word for words in own for word in words}, command


def test_every_command_keeps_its_arguments(record):
    for command, then in record["commands"].items():
        now = describe_command(command)
        for spelling, was in then.items():
            kept, where = now.get(spelling), f"{command} {spelling}"
            assert kept, where
            assert kept["takes"] in AS_MANY.get(was["takes"], [was["takes"]]), where
            assert kept.get("default") == was.get("default", kept.get("default")), where
            if "choices" in kept:
                assert set(kept["choices"]) >= set(was.get("choices", [None])), where
        demanded = [spelling for spelling, facts in now.items() if facts.get("required")]
        assert all(then.get(spelling, {}).get("required") for spelling in demanded), command


def test_every_command_gives_help_in_each_language(record, capsys):
    for command, arguments in record["commands"].items():
        words = [] if command == "opora" else [command]
        helps = set()
        for language in arguments["--lang"]["choices"]:
            for flag in ("-h", "--help"):
                assert run([*words, "--lang", language, flag]) == 0
                helps.add(capsys.readouterr().out)
        assert len(helps) == len(arguments["--lang"]["choices"]), command


def test_json_keeps_its_fields_and_words(record, tmp_path):
    now = describe_json(tmp_path)
    for name, fields in record["json"].items():
        assert {field: now[name].get(field) for field in fields} == fields, name
    assert set(record["event words"]) <= set(event_words())


def test_the_status_reaches_the_shell(among_inputs):
    assert subprocess.run([*COMMAND, "check", "overfull.csv"], capture_output=True).returncode == 3


def test_ctrl_c_at_a_question_ends_with_130(among_inputs):
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [*COMMAND, "import", "twins.csv", "-o", "term.db"],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        # A test run in the background ignores Ctrl+C, and the command would inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        with open(ours, "rb", buffering=0) as terminal:
            screen = b""
            while b"[y/N]" not in screen:
                screen += terminal.read(4096)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
    assert not Path("term.db").exists()
