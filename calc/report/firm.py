"""A firm's own name, logo, title block, paper and templates, from a folder of its own."""

from __future__ import annotations

import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from calc.files import AssetError, decoded, inside, read_bytes
from calc.ledger.text import listed, prints
from calc.report.images import data_url, read_image

# Each leaves 7 in for the text: the size, and the left and right margins.
PAPERS = {
    "letter": ("letter", "0.85in", "0.65in"),
    "legal": ("legal", "0.85in", "0.65in"),
    "A4": ("A4", "19mm", "13.2mm"),
}
_LONGEST, _MOST_FIELDS = 100, 3


class Firm(NamedTuple):
    name: str = ""
    address: str = ""
    logo: str = ""  # a data URL
    paper: tuple[str, str, str] = PAPERS["letter"]
    fields: tuple[tuple[str, str], ...] = ()  # more cells for the title block
    templates: Path | None = None
    fonts: tuple[bytes, ...] = ()  # for letters that ours lack


def read_font(path: Path) -> bytes:
    from calc.report.typesetting.fonts import characters

    raw = read_bytes(path)
    try:
        characters(raw)
    except Exception:  # fontTools lets through whatever its readers raise
        raise AssetError(f"{path}: is not a whole TrueType or OpenType font.") from None
    return raw


def read_firm(folder: Path) -> Firm:
    file = folder / "firm.toml"
    raw = read_bytes(file)
    try:
        keys = tomllib.loads(decoded(raw))
    except ValueError as error:
        raise AssetError(f"{file}: is not a TOML file: {error}.") from None
    if faults := _faults(keys):
        raise AssetError("\n".join(f"{file}: {fault}" for fault in faults))
    return Firm(
        keys.get("name", ""),
        keys.get("address", ""),
        data_url(read_image(inside(folder, keys["logo"]), 600)) if "logo" in keys else "",
        PAPERS[keys.get("paper", "letter")],
        tuple(keys.get("title_block", {}).items()),
        folder / "templates",
        tuple(read_font(inside(folder, name)) for name in keys.get("fonts", ())),
    )


def _faults(keys: dict[str, Any]) -> list[str]:
    def is_words(value: object) -> bool:
        if not isinstance(value, str):
            return False
        return len(value) <= _LONGEST and prints(value)

    faults, known = [], ["name", "address", "logo", "paper", "title_block", "fonts"]
    for key, value in keys.items():
        if key not in known:
            faults.append(f"{key!r} is not a key. The keys are {listed(known)}.")
        elif key == "title_block":
            if not (
                isinstance(value, dict)
                and len(value) <= _MOST_FIELDS
                and all(map(is_words, (*value, *value.values())))
            ):
                faults.append(
                    f'title_block: must be up to {_MOST_FIELDS} short texts, such as Office = "North".'
                )
        elif key == "fonts":
            if not (isinstance(value, list) and all(map(is_words, value))):
                faults.append('fonts: must be a list of files, such as ["NotoSansCJK.otf"].')
        elif not is_words(value):
            faults.append(
                f"{key}: must be text in quotes, of up to {_LONGEST} characters that print."
            )
        elif key == "paper" and value not in PAPERS:
            faults.append(f"paper: must be {listed(list(PAPERS), 'or')}.")
    return faults
