"""These fail when a new numba or llvmlite moves a name that `native` uses."""

import json
import os
import subprocess
import sys
from pathlib import Path

from solver.kernels.native.switch import VARIABLE

ROOT = Path(__file__).parents[3]


def python(*words, **variables):
    env = {**os.environ, VARIABLE: "0", **variables}
    done = subprocess.run(
        [sys.executable, *words], cwd=ROOT, env=env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_fresh_machine_code_agrees_with_python_at_the_edges_of_a_word():
    compiled, plain = json.loads(python("-m", "tests.solver.kernels.probe", NUMBA_OPT="0"))
    assert compiled == plain
    _, shifted, words, narrow, *_ = compiled[2]
    assert (shifted, words[:3], narrow) == (-16, [64, 0, 64], [-1])


def test_naming_the_cache_does_not_import_numba():
    script = "from solver.kernels.native import cache; cache.is_compiled()"
    assert python("-c", f"{script}; import sys; print('numba' in sys.modules)") == "False\n"


def test_only_one_module_uses_the_binding_of_llvmlite():
    sources = (ROOT / "solver").rglob("*.py")
    users = [
        source.name
        for source in sources
        for line in source.read_text().splitlines()
        if "import" in line and "llvmlite" in line and "binding" in line
    ]
    assert users == ["machine.py"]
