"""Running a browser to print one page: unseen, offline, for a limited time, and leaving nothing."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TIME_LIMIT = 180.0  # seconds
_GRACE = 3.0  # seconds for a browser to close by itself, once it has printed
_LONGEST_TMPDIR = 55  # Chromium makes a socket there, whose whole path may have 107 characters
_OPTIONS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--no-default-browser-check",
    "--disable-extensions",
    "--disable-sync",
    "--disable-breakpad",
    "--disable-component-update",
    "--disable-background-networking",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--password-store=basic",
    "--use-mock-keychain",
    "--edge-skip-compat-layer-relaunch",  # or Edge may hand over to a process that is not ours
    "--font-render-hinting=none",
    "--no-pdf-header-footer",
    "--disable-pdf-tagging",  # tags make the file several times as large
)
# Before the page's own head, so that it holds whatever a firm's template says.
_PREAMBLE = (
    '\N{BYTE ORDER MARK}<!DOCTYPE html><meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline' data:; img-src data:; font-src data:\">"
)


class BrowserFailed(RuntimeError):
    """The message follows the browser's path."""


def print_to_pdf(browser: Path, page: str) -> bytes:
    try:
        with tempfile.TemporaryDirectory(prefix="girdercalc-", ignore_cleanup_errors=True) as name:
            return _print_in(Path(name), browser, page)
    except OSError as error:
        raise BrowserFailed(f"could not be run: {error.strerror or error}") from None


def _print_in(folder: Path, browser: Path, page: str) -> bytes:
    source, target = folder / "package.html", folder / "package.pdf"
    source.write_text(_PREAMBLE + page, "utf-8")
    options = [*_OPTIONS, f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={target}"]
    if sys.platform == "linux" and os.geteuid() == 0:
        options.append("--no-sandbox")  # as root, such as in a container, it will not start in one
    process = subprocess.Popen(
        [browser, *options, source.as_uri()],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=_environment(folder),
        start_new_session=True,
    )
    try:
        deadline = time.monotonic() + TIME_LIMIT
        while process.poll() is None and not _is_whole(target):
            if time.monotonic() > deadline:
                raise BrowserFailed(f"did not finish in {TIME_LIMIT:g} seconds")
            time.sleep(0.1)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE)
    finally:
        _end(process)
    if not _is_whole(target):
        raise BrowserFailed(f"printed nothing, and ended with code {process.returncode}")
    return target.read_bytes()


def _environment(folder: Path) -> dict[str, str]:
    """On Linux a browser also writes outside its profile, in the home and temporary folders."""
    if sys.platform != "linux":
        return dict(os.environ)
    names = ["HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"]
    if len(bytes(folder)) <= _LONGEST_TMPDIR:
        names.append("TMPDIR")
    return {**os.environ, **dict.fromkeys(names, str(folder))}


def _is_whole(pdf: Path) -> bool:
    try:
        return pdf.read_bytes().rstrip().endswith(b"%%EOF")
    except OSError:
        return False


def _end(process: subprocess.Popen[bytes]) -> None:
    """With the processes that it started, which would keep the profile from being removed."""
    with contextlib.suppress(OSError):
        if sys.platform != "win32":
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], capture_output=True)
    process.kill()
    process.wait()
