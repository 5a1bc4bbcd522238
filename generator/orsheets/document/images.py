"""A user's own picture, as it is stored in a manifest and as it goes on a page."""

import binascii
import io
import re
from base64 import b64decode
from functools import lru_cache
from xml.etree import ElementTree

from pydantic import Field

from orsheets.core.data import Data
from orsheets.core.errors import InputError
from orsheets.document.tree import XY, Image

MAX_IMAGE_BYTES = 5_000_000
_POINTS = {"": 0.75, "px": 0.75, "pt": 1.0, "mm": 2.835, "cm": 28.35, "in": 72.0}


class Picture(Data):
    """`data` is the file, in base64."""

    data: str = Field(repr=False)
    alt: str

    def image(self, room: XY) -> Image:
        """At its own size, or shrunk to fit `room`."""
        return _image(self.data, self.alt, room)


@lru_cache(maxsize=32)
def _image(encoded: str, alt: str, room: XY) -> Image:
    try:
        data = b64decode(encoded, validate=True)
    except (binascii.Error, ValueError):
        raise InputError("the picture's data is damaged") from None
    if data.startswith((b"\x89PNG", b"\xff\xd8")):
        size = _raster_size(data)
        return Image(data, "image/png" if data[0] == 0x89 else "image/jpeg", _within(size, room), alt)
    return Image(data, "image/svg+xml", _within(_svg_size(data), room), alt)


def _within(size: XY, room: XY) -> XY:
    scale = min(1.0, room[0] / size[0], room[1] / size[1])
    return max(1.0, size[0] * scale), max(1.0, size[1] * scale)


def _raster_size(data: bytes) -> XY:
    import PIL.Image

    try:
        with PIL.Image.open(io.BytesIO(data)) as opened:
            opened.load()
            return opened.width * 0.75, opened.height * 0.75
    except (OSError, SyntaxError, ValueError, PIL.Image.DecompressionBombError):
        raise InputError("the picture is damaged or too large; save it again") from None


def _svg_size(data: bytes) -> XY:
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError):
        root = None
    if root is None or not root.tag.endswith("svg"):
        raise InputError("a picture must be a PNG, JPEG or SVG file")
    for element in root.iter():
        address = next((value for key, value in element.items() if key.endswith("href")), "#")
        if not element.tag.endswith("}a") and not address.startswith(("#", "data:")):
            raise InputError(f"the SVG refers to another file ({address[:60]}); embed it instead")
    sides = [re.fullmatch(r"(\d+\.?\d*)(px|pt|mm|cm|in|)", root.get(side, "")) for side in ("width", "height")]
    size = [float(side[1]) * _POINTS[side[2]] for side in sides if side]
    if len(size) < 2:
        size = [float(side) * 0.75 for side in re.findall(r"-?\d+\.?\d*", root.get("viewBox", ""))[2:4]]
    if len(size) < 2 or min(size) <= 0:
        raise InputError("the SVG gives no size; it needs a width and height, or a viewBox")
    return size[0], size[1]
