"""The pictures in a notebook: those pasted into its text, and the plots saved with its code."""

import base64
import io
import re
import warnings
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from mclab.classroom.cells import Cell, digest

WIDEST, LARGEST = 1400, 300_000  # pixels and bytes, past which a picture is made smaller

_KINDS = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp", "image/svg+xml")
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
_INLINE = re.compile(r"data:(image/[\w+]+);base64,([\w+/=\s]+)")  # as Colab pastes them
_IMG_TAG = re.compile(r"""<img\b[^<>]*?\bsrc=["']?(attachment:[^"'<>]+?)["'][^<>]*>""")
_REFERENCE = re.compile(r"\]\(<?attachment:(.+?\.\w+|\w+)>?( +\"[^\"]*\")?\)")


@dataclass(frozen=True)
class Picture:
    kind: str
    data: str  # in base 64, except for a saved SVG

    @property
    def key(self) -> str:
        return digest(self.data)[:16]

    def address(self) -> str:
        """For an <img>, where even an SVG runs and fetches nothing. Empty if it is no picture."""
        from PIL import Image, ImageOps

        try:
            is_text = self.data.lstrip().startswith("<")
            content = self.data.encode() if is_text else base64.b64decode(self.data)
            if self.kind == "image/svg+xml":
                return _address(self.kind, content) * (len(content) < 10 * LARGEST)
            with warnings.catch_warnings():
                warnings.simplefilter("error", Image.DecompressionBombWarning)
                image = Image.open(io.BytesIO(content), formats=_FORMATS)
                if len(content) <= LARGEST and max(image.size) <= 2 * WIDEST:
                    image.verify()
                    return _address(Image.MIME[image.format or ""], content)
                image.thumbnail((WIDEST, 2 * WIDEST))
            upright = (ImageOps.exif_transpose(image) or image).convert("RGBA")
            on_white = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright)
            on_white.convert("RGB").save(smaller := io.BytesIO(), "JPEG", quality=80)
            return _address("image/jpeg", smaller.getvalue())
        except Exception:  # a damaged picture raises nearly anything
            return ""


def _address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def pasted_into(cell: Cell) -> tuple[str, dict[str, Picture]]:
    """The cell's text, with each picture as `![…](attachment:KEY)`, and the pictures by key.

    Every cell calls its own "image.png", so the keys come from the pictures themselves.
    """
    bundles = cell.attachments if isinstance(cell.attachments, dict) else {}
    named = {name: picture for name, bundle in bundles.items() for picture in _picture_in(bundle)}

    def name_inline(match: re.Match[str]) -> str:
        picture = Picture(match[1], match[2])
        named[picture.key] = picture
        return f"attachment:{picture.key}"

    def rename(match: re.Match[str]) -> str:
        picture = named.get(match[1]) or named.get(unquote(match[1]))
        return f"](attachment:{picture.key})" if picture else match[0]

    text = _IMG_TAG.sub(r"![](\1)", _INLINE.sub(name_inline, cell.source))
    return _REFERENCE.sub(rename, text), {picture.key: picture for picture in named.values()}


def plots_of(cell: Cell) -> list[Picture]:
    return [picture for output in _outputs(cell) for picture in _picture_in(output.get("data"))]


def saved_text(cell: Cell) -> str:
    """What the cell printed or showed when the student last ran it."""
    bundles = [output.get("data") for output in _outputs(cell)]
    shown = [bundle.get("text/plain") for bundle in bundles if isinstance(bundle, dict)]
    return "\n".join(map(_joined, [*shown, *(output.get("text") for output in _outputs(cell))]))


def _outputs(cell: Cell) -> list[dict[str, Any]]:
    outputs = cell.outputs if isinstance(cell.outputs, list) else []
    return [output for output in outputs if isinstance(output, dict)]


def _picture_in(bundle: Any) -> list[Picture]:
    kinds = [kind for kind in _KINDS if isinstance(bundle, dict) and kind in bundle]
    return [Picture(kind, _joined(bundle[kind])) for kind in kinds[:1]]


def _joined(text: Any) -> str:
    return "".join(map(str, text)) if isinstance(text, list) else str(text or "")
