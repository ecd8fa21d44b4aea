"""Finding the Edge, Chrome or Chromium that is installed."""

from __future__ import annotations

import contextlib
import os
import platform
import shutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from calc.report.printing.sheets import NoPdf

BROWSER = "GIRDERCALC_BROWSER"
_ON_WINDOWS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_WINDOWS_FOLDERS = "PROGRAMFILES(X86)", "PROGRAMFILES", "PROGRAMW6432", "LOCALAPPDATA"
_APP_PATHS = r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths"
_ON_MACOS = "Google Chrome", "Microsoft Edge", "Chromium"
_ON_THE_PATH = (
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
    "microsoft-edge-stable",
    "chromium",
    "chromium-browser",
)


def browsers() -> list[Path]:
    """In the order in which to try them."""
    if named := os.environ.get(BROWSER, "").strip('" '):
        if not (found := shutil.which(named)):
            raise NoPdf(f"The PDF was not written: {BROWSER} is {named}, which is not a program.")
        return [Path(found).absolute()]
    search = {"Windows": _on_windows, "Darwin": _on_macos}.get(platform.system(), _on_the_path)
    return list(dict.fromkeys(path for path in search() if os.access(path, os.X_OK)))


def _on_windows() -> Iterator[Path]:
    for program in _ON_WINDOWS:
        for variable in _WINDOWS_FOLDERS:
            if folder := os.environ.get(variable):
                yield Path(folder, program)
    registry = import_module("winreg")
    for name in ("msedge.exe", "chrome.exe"):
        for hive in (registry.HKEY_CURRENT_USER, registry.HKEY_LOCAL_MACHINE):
            with contextlib.suppress(OSError):
                if path := registry.QueryValue(hive, rf"{_APP_PATHS}\{name}").strip('"'):
                    yield Path(os.path.expandvars(path))


def _on_macos() -> Iterator[Path]:
    for name in _ON_MACOS:
        for folder in (Path("/Applications"), Path.home() / "Applications"):
            yield folder / f"{name}.app/Contents/MacOS/{name}"
    yield from _on_the_path()


def _on_the_path() -> Iterator[Path]:
    return map(Path, filter(None, map(shutil.which, _ON_THE_PATH)))
