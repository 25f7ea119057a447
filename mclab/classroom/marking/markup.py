"""Markdown and LaTeX as HTML and MathML, in which nothing runs, links or is fetched."""

import html
import re
from collections.abc import Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from mclab.classroom.marking.pictures import Picture

# As in Jupyter, formulas are taken out before Markdown can misread their "*", "_" and "\\".
_FORMULA = re.compile(
    r"(?P<skipped>(?P<ticks>`+).+?(?P=ticks)|\\\$)"
    r"|\$\$(?P<display>.+?)\$\$|\\\\?\[(?P<brackets>.+?)\\\\?\]"
    r"|(?P<environment>\\begin\{(?P<name>[a-zA-Z]+\*?)\}.*?\\end\{(?P=name)\})"
    r"|\$(?P<inline>(?:\\.|(?!\n\s*\n)[^$\\])+)\$|\\\\?\((?P<parentheses>.+?)\\\\?\)",
    re.DOTALL,
)
_SLOT = re.compile("\ue000(\\d+)\ue001")  # characters that are left for private use
# The converter knows the one, and MathJax all of them.
_ALIGNED = re.compile(
    r"(\\(?:begin|end))\{(?:align|aligned|eqnarray|gather|gathered|multline)\*?\}"
)
_MACRO = re.compile(r"\\(def|let|(re)?newcommand|newenvironment)\b")  # may expand without end
_LAYOUT = {
    *("accent", "accentunder", "columnalign", "display", "displaystyle", "fence", "form"),
    *("linebreak", "linethickness", "lspace", "mathvariant", "maxsize", "minsize", "movablelimits"),
    *("notation", "rspace", "scriptlevel", "stretchy", "width"),
}


def rendered(text: str, pictures: Mapping[str, Picture] | None = None) -> Markup:
    """A student's own HTML is shown as it was typed. `pictures` are the attachments, by name."""
    formulas: list[re.Match[str]] = []

    def take_out(match: re.Match[str]) -> str:
        if match["skipped"]:
            return match[0]
        formulas.append(match)
        return f"\ue000{len(formulas) - 1}\ue001"

    prose = _FORMULA.sub(take_out, re.sub("[\ue000\ue001]", "", text))
    page = _MARKDOWN.render(prose, {"formulas": formulas, "pictures": pictures or {}, "links": []})
    return Markup(_SLOT.sub(lambda slot: _source(formulas, slot), page))  # those in blocks of code


def _source(formulas: Sequence[re.Match[str]], slot: re.Match[str]) -> str:
    return html.escape("".join(formula[0] for formula in formulas[int(slot[1]) :][:1]))


def _mathml(formula: re.Match[str]) -> str:
    inline = formula["inline"] or formula["parentheses"]
    latex = inline or formula["display"] or formula["brackets"] or formula["environment"]
    latex = re.sub(r"\\(label\{.*?\}|nonumber\b|notag\b)", "", _ALIGNED.sub(r"\1{align*}", latex))
    latex = re.sub(r"(\\math[a-z]+) +(\w)", r"\1{\2}", latex)  # or Chromium loses the typeface
    try:
        if not _MACRO.search(latex):
            return _written_out(convert_to_element(latex, display="inline" if inline else "block"))
    except Exception:  # the converter's errors have no class in common
        pass
    return f"<code>{html.escape(formula[0])}</code>"


def _written_out(element: Element) -> str:
    r"""The converter's own writer leaves \text{<b>} unescaped, and makes a link of \href."""
    kept = (f' {k}="{html.escape(v)}"' for k, v in element.attrib.items() if k in _LAYOUT)
    text = html.unescape(element.text or "")
    text = "\u0302" if (element.tag, text) == ("mo", "^") else text  # a hat that fonts can place
    inside = html.escape(text) + "".join(map(_written_out, element))
    return f"<{element.tag}{''.join(kept)}>{inside}</{element.tag}>"


def _text(_: Any, tokens: Sequence[Token], index: int, options: Any, state: Any) -> str:
    def typeset(slot: re.Match[str]) -> str:
        return "".join(map(_mathml, state["formulas"][int(slot[1]) :][:1]))

    return _SLOT.sub(typeset, html.escape(tokens[index].content))


def _image(_: Any, tokens: Sequence[Token], index: int, options: Any, state: Any) -> str:
    source = str(tokens[index].attrGet("src"))
    picture = state["pictures"].get(source.removeprefix("attachment:"))
    if address := picture and picture.address():
        return f'<img src="{address}" alt="{html.escape(tokens[index].content or "A picture")}">'
    return (
        f'<span class="quiet">[a picture that cannot be shown: {html.escape(source[:200])}]</span>'
    )


def _link(_: Any, tokens: Sequence[Token], index: int, options: Any, state: Any) -> str:
    """Its text, and then its address as text, unless that only leads to another of our pages."""
    if tokens[index].nesting == 1:
        state["links"].append("" if tokens[index].info else str(tokens[index].attrGet("href")))
        return ""
    address = state["links"].pop()
    is_shown = address and not re.fullmatch(r"[\w./-]+\.ipynb(#.*)?", address)
    return f' <span class="quiet">({html.escape(address[:200])})</span>' if is_shown else ""


def _heading(_: Any, tokens: Sequence[Token], index: int, options: Any, state: Any) -> str:
    return "<p><b>" if tokens[index].nesting == 1 else "</b></p>"


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
for _kind, _rule in {
    "text": _text,
    "image": _image,
    "link_open": _link,
    "link_close": _link,
    "heading_open": _heading,
    "heading_close": _heading,
}.items():
    _MARKDOWN.add_render_rule(_kind, _rule)
