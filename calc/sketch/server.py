"""The routes of the sketch page, on loopback."""

from __future__ import annotations

import gc
import secrets
import socket
import subprocess
import sys
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import quote

import uvicorn
from pydantic import BaseModel, ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route

from calc.case import CaseError
from calc.mechanics.roots import SolverError
from calc.report.assets import shipped
from calc.sketch import answers
from calc.sketch.drafts import Data, Draft, alone, with_drafts
from calc.sketch.guard import Guard
from calc.sketch.saving import Changed, Opened, open_case, save

_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".pdf": "application/pdf",
}
_PACKAGE = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; font-src "
    "data:"
)
_CHANGED = (
    "The file has changed on disk since this page opened it, so nothing was saved. Your edits are still "
    "here. Reload to start again from the file."
)


class Edits(BaseModel):
    """What the page sends."""

    version: str
    drafts: dict[int, Draft]
    location: int = 0


class Refused(Exception):
    """With the status and the lines that the page shows."""


class Sketch:
    def __init__(self, path: Path, out: Path, firm: Path | None) -> None:
        self.path, self.out, self.firm = path, out, firm
        self.versions: dict[str, Opened] = {}  # each that a page has been given
        self.writing, self.reporting = threading.Lock(), threading.Lock()
        self.child: subprocess.Popen[str] | None = None
        self.assets = {file.name: file for file in (shipped("templates") / "sketch").iterdir()}
        self.outputs = {name: out / name for name in (f"{path.stem}.pdf", f"{path.stem}.html")}

    def _given(self, opened: Opened) -> Data:
        self.versions[opened.version] = opened
        return {"version": opened.version, "file": self.path.name}

    def case(self, edits: Edits | None) -> Data:
        opened = open_case(self.path)
        return self._given(opened) | answers.overview(opened.case, opened.data)

    def _base(self, edits: Edits) -> Opened:
        opened = self.versions.get(edits.version)
        whole = all(draft.keys() == {"damage", "repair"} for draft in edits.drafts.values())
        if not (
            opened
            and whole
            and {edits.location, *edits.drafts} <= {*range(len(opened.case.location))}
        ):
            raise Refused(400, ["The page does not match this case. Reload the page."])
        return opened

    def asking(self, answer: Callable[[Data], Data]) -> Callable[[Edits], Data]:
        return lambda edits: answer(
            alone(with_drafts(self._base(edits).data, edits.drafts), edits.location)
        )

    def save(self, edits: Edits) -> Data:
        try:
            with self.writing:
                return self._given(save(self._base(edits), edits.drafts))
        except Changed:
            raise Refused(409, [_CHANGED]) from None
        except OSError as error:
            raise Refused(507, [f"{self.path.name} cannot be written: {error.strerror}."]) from None

    def package(self, edits: Edits) -> Data:
        """Of the file as it is saved. It takes a process of its own, so that the page stays quick."""
        if open_case(self.path).version != edits.version:
            raise Refused(409, [_CHANGED])
        firm = ["--firm", self.firm.resolve()] if self.firm else []
        command = [
            sys.executable,
            "-X",
            "utf8",
            "-m",
            "calc",
            "report",
            self.path.resolve(),
            "--out",
            self.out.resolve(),
            *firm,
        ]
        with self.reporting:
            self.child = subprocess.Popen(
                [*map(str, command)],
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
            )
            written, said = self.child.communicate()
        names = [
            name
            for name in self.outputs
            if any(line.endswith(name) for line in written.splitlines())
        ]
        lines = [line for line in said.splitlines() if not line.endswith("...")]
        if not names:
            raise Refused(422, lines)
        return {"files": {name: f"out/{quote(name)}" for name in names}, "words": " ".join(lines)}


def _endpoint(work: Callable[[Any], Data]) -> Callable[[Request], Any]:
    async def respond(request: Request) -> Response:
        try:
            edits = (
                Edits.model_validate_json(await request.body())
                if request.method == "POST"
                else None
            )
            return JSONResponse(await run_in_threadpool(work, edits))
        except ValidationError:
            status, lines = 400, ["The request is not one that the page sends."]
        except CaseError as error:
            status, lines = 422, [*map(str, error.problems)]
        except (SolverError, ArithmeticError) as error:
            status, lines = 422, [f"The calculation failed: {error}."]
        except Refused as error:
            status, lines = error.args
        return JSONResponse({"problems": lines}, status)

    return respond


def _files(known: dict[str, Path], policy: str = "") -> Callable[[Request], Response]:
    def respond(request: Request) -> Response:
        path = known.get(request.path_params.get("name", "index.html"))
        if not (path and path.is_file()):
            return PlainTextResponse("There is no such file.", 404)
        headers = {
            "Content-Security-Policy": "frame-ancestors 'none'" if path.suffix == ".pdf" else policy
        }
        return FileResponse(
            path, media_type=_TYPES.get(path.suffix), headers=headers if policy else None
        )

    return respond


def application(sketch: Sketch, token: str, port: int) -> Guard:
    posts = {
        "at-location": sketch.asking(answers.at_location),
        "girder": sketch.asking(answers.whole_girder),
        "design": sketch.asking(answers.lightest_repair),
        "save": sketch.save,
        "package": sketch.package,
    }
    routes = [
        Route("/", _files(sketch.assets)),
        Route("/api/case", _endpoint(sketch.case)),
        *(Route(f"/api/{name}", _endpoint(work), methods=["POST"]) for name, work in posts.items()),
        Route("/out/{name}", _files(sketch.outputs, _PACKAGE)),
        Route("/{name}", _files(sketch.assets)),
    ]
    return Guard(Starlette(routes=[Mount(f"/{token}", routes=routes)]), token, port)


def listen(port: int) -> socket.socket:
    door = socket.create_server(("127.0.0.1", port))
    door.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return door


def serve(door: socket.socket, path: Path, out: Path, firm: Path | None, browser: bool) -> None:
    """Until Ctrl-C."""
    token, port, sketch = secrets.token_urlsafe(24), door.getsockname()[1], Sketch(path, out, firm)
    address = f"http://127.0.0.1:{port}/{token}/"
    print(address, flush=True)
    print(
        "The page can be opened on this computer only. Press Ctrl-C to stop the server.",
        file=sys.stderr,
    )
    if browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    config = uvicorn.Config(
        application(sketch, token, port),
        log_level="error",
        lifespan="off",
        ws="none",
        timeout_graceful_shutdown=1,
    )
    gc.freeze()
    try:
        uvicorn.Server(config).run([door])
    finally:
        if sketch.child:
            sketch.child.terminate()
