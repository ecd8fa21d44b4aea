"""A new user's first steps, with whichever girdercalc this Python has. `make try-wheel` runs it."""

import json
import os
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

COMMAND = str(Path(sys.executable).with_name("girdercalc"))
NARROW = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}

with tempfile.TemporaryDirectory(prefix="first steps ") as folder:
    here = {"cwd": folder, "env": NARROW, "stdout": subprocess.PIPE, "text": True}
    for step in (
        "init --example I-565",
        "init",
        "report case.toml --format pdf,html,xlsx",
        "verify reports/case/case.pdf",
        "batch . --out rated",
    ):
        print(f"girdercalc {step}", flush=True)
        subprocess.run([COMMAND, *step.split()], check=True, **here)
    with subprocess.Popen([COMMAND, "sketch", "case.toml", "--no-browser"], **here) as server:
        try:
            address = server.stdout.readline().strip()
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"import" in direct.open(f"{address}main.js").read()
            edits = {
                "version": json.load(direct.open(f"{address}api/case"))["version"],
                "drafts": {},
            }
            assert json.load(direct.open(f"{address}api/at-location", json.dumps(edits).encode()))[
                "rows"
            ]
        finally:
            server.terminate()
print("The installed girdercalc works.")
