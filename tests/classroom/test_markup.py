"""Written answers on the pages: typeset, with their pictures, and inert."""

import base64
import io

import pytest
from PIL import Image

from mclab.classroom.marking.markup import rendered
from tests.classroom import papers
from tools.browser import CHROMIUM, blank_page, served


def png(width):
    Image.new("RGB", (width, 20), "red").save(file := io.BytesIO(), "PNG")
    return base64.b64encode(file.getvalue()).decode()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$a*b*c$ and *d*", ["<mi>b</mi>", "<em>d</em>"]),
        ("so\n$$\na\n- b\n=\nc\n$$", ['display="block"', "<mo>−</mo>"]),
        (r"\begin{aligned} a &= b \\ &= c \end{aligned}", ["</mtr><mtr>"]),
        (r"`$a$` costs \$5, or \$6", ["<code>$a$</code> costs $5, or $6"]),
        ("    $a<b$", ["<code>$a&lt;b$"]),
        (r"$\text{<b>} \mathbb E$", ["<mtext>&lt;b&gt;</mtext>", "𝔼"]),
        (r"$\def\a{\a\a}\a$ $x^$", [r"<code>$\def", "<code>$x^$</code>"]),
        ("[see](mailto:a)", ['see <span class="quiet">(mailto:a)</span>']),
    ],
)
def test_markdown_and_formulas(text, expected):
    assert [part for part in expected if part not in rendered(text)] == []


def proof(address):
    """Everything in it that could be fetched is at this address."""
    notebook = papers.written(
        papers.current("E2.1"),
        rf"""Since $\frac{{a}}{{b}} < 1$, **done**.

![mine](attachment:image.png) ![colab](data:image/png;base64,{png(32)})
![far]({address}a.png) [link]({address}b) <{address}c> [js](javascript:document.title='ran')

<script>document.title = "ran"</script><img src="{address}d" onerror="document.title='ran'">
<iframe src="{address}e"></iframe><style>@import "{address}f"; h1 {{ display: none }}</style>
<meta http-equiv="refresh" content="0; url={address}g"></td></tr></table>

$\href{{{address}h}}{{x}} \style{{background:url({address}i)}}{{y}} \text{{<img src={address}j>}}$
$\includegraphics{{{address}k}}$ ![" onload="document.title='ran'](attachment:image.png)""",
    )
    cells = notebook["cells"]
    cells[papers.index(notebook, "Since")]["attachments"] = {"image.png": {"image/png": png(31)}}
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="34" height="20">'
        f'<image href="{address}l"/><script>top.document.title = "ran"</script></svg>'
    )
    bundles = [
        {"image/png": png(33)},
        {"image/svg+xml": [svg]},
        {"image/png": f'"><img src="{address}m">'},
        {"text/html": f'<img src="{address}n">'},
    ]
    cells[papers.index(notebook, "default_rng")]["outputs"] = [{"data": b} for b in bundles]
    return notebook


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_in_a_browser_all_is_shown_and_nothing_runs_or_is_fetched(tmp_path):
    with served(tmp_path) as address, blank_page() as page:
        _, out = papers.class_of(tmp_path / "in", {"ada/a.ipynb": proof(address)})
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        for path in (out / "instructor.html", out / "feedback/ada.html"):
            # Also without the page's own policy, which a platform or a mail program may drop.
            bare = path.with_stem("bare")
            bare.write_bytes(path.read_bytes().replace(b"Content-Security-Policy", b""))
            for url in (path.as_uri(), bare.as_uri()):
                requests.clear()
                page.goto(url, wait_until="load")
                assert [each for each in requests if not each.startswith("data:")] == [url]
                assert page.title() != "ran" and page.locator("h1").is_visible()
                active = ".answer :is(a, script, iframe, style, meta, [href], [style], [onload])"
                assert page.locator(active).count() == 0
                widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
                assert widths == [31, 32, 31, 33, 34]
                above, below = (
                    part.bounding_box() for part in page.locator(".answer mfrac > *").all()
                )
                assert above["y"] + above["height"] <= below["y"]
                assert "<script>document.title" in page.locator(".answer").first.inner_text()
