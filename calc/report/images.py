"""Users' images: a logo, a seal and photographs."""

from __future__ import annotations

import base64
import io
import warnings
from pathlib import Path

from PIL import Image, ImageFile, ImageOps

from calc.files import AssetError, inside

_MOST_PIXELS = 120_000_000
_PHOTOGRAPH = 1600  # pixels on its longer side
_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "BMP", "GIF")


def read_image(
    path: Path, longest_side: int, photograph: bool = False, raw: bytes | None = None
) -> bytes:
    """Upright, no larger than it need be, on white, and without its metadata: JPEG or PNG."""
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(path if raw is None else io.BytesIO(raw), formats=_FORMATS) as opened,
        ):
            if opened.width * opened.height > _MOST_PIXELS:
                raise OverflowError
            opened.draft(None, (longest_side, longest_side))  # a JPEG need not be decoded in full
            image = ImageOps.exif_transpose(opened)
            if image.mode.startswith("I"):  # 16-bit grey, which would be clipped to white
                image = image.convert("I").point(lambda level: level / 257)
            if image.mode not in ("RGB", "L"):
                image = image.convert("RGBA")
            image.thumbnail((longest_side, longest_side))
    except FileNotFoundError:
        raise AssetError(f"{path}: there is no such image.") from None
    except (OverflowError, Image.DecompressionBombError):
        raise AssetError(
            f"{path}: has over {_MOST_PIXELS // 10**6} million pixels. Scale it down."
        ) from None
    except (OSError, SyntaxError, ValueError) as error:
        raise AssetError(
            f"{path}: is not a whole JPEG, PNG or like image ({type(error).__name__})."
        ) from None
    flat, file = Image.new("RGB", image.size, "white"), io.BytesIO()
    flat.paste(image, mask=image.convert("RGBA"))
    flat.save(file, **({"format": "JPEG", "quality": 85} if photograph else {"format": "PNG"}))
    return file.getvalue()


def read_photograph(folder: Path, name: str) -> bytes:
    return read_image(inside(folder, name), _PHOTOGRAPH, photograph=True)


def as_photograph(name: str, raw: bytes) -> bytes:
    return read_image(Path(name), _PHOTOGRAPH, photograph=True, raw=raw)


def data_url(image: bytes) -> str:
    kind = "png" if image.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{base64.b64encode(image).decode()}"
