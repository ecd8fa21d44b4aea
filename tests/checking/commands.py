"""Commands run in this process, which spares each one its imports. `support.girdercalc` starts a new one."""

import contextlib
import subprocess

from typer.testing import CliRunner

from calc.cli import app


def girdercalc(*arguments, cwd=".", env=None):
    words = [*map(str, arguments)]
    with contextlib.chdir(cwd):
        done = CliRunner().invoke(app, words, env=env, catch_exceptions=False)
    return subprocess.CompletedProcess(words, done.exit_code, done.stdout, done.stderr)
