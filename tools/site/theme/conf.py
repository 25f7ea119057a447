"""Sphinx's settings."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

project = "mclab"
html_title = "mclab: a course on Monte Carlo"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon"]
templates_path = ["templates"]
suppress_warnings = ["myst.header"]  # a notebook may skip a level of heading

nb_execution_mode = "off"
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"
myst_enable_extensions = ["attrs_block", "dollarmath", "strikethrough"]
myst_dmath_double_inline = True
myst_dmath_allow_labels = False
myst_heading_anchors = 4
highlight_language = "none"
smartquotes = False  # as in Jupyter; it would turn --draft into a dash

autodoc_typehints = "none"  # the docstrings give the types in words
autodoc_member_order = "bysource"
autosummary_generate = add_module_names = napoleon_use_rtype = napoleon_google_docstring = False
napoleon_use_ivar = True
napoleon_use_param = False
default_role = "py:obj"

mathjax_path = "mathjax/startup.js"
mathjax3_config = {
    "loader": {"load": ["input/tex", "output/chtml", "a11y/assistive-mml"]},
    "chtml": {"matchFontHeight": False, "scale": 1.12},
}

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["site.css", "demo.css", "answers.css"]
html_js_files = ["demo.js", "site.js"]
html_favicon = html_logo = "static/logo.svg"
html_copy_source = html_show_copyright = html_use_index = html_domain_indices = False
html_permalinks_icon = "#"
html_theme_options = {
    "top_of_page_buttons": [],
    "light_css_variables": {
        "color-brand-primary": "#0072b2",
        "color-brand-content": "#0072b2",
        "color-brand-visited": "#0072b2",
        "mclab-keyword": "#00691f",
        "mclab-name": "#0050b3",
        "mclab-string": "#a31515",
        "mclab-number": "#7a3e9d",
    },
    "dark_css_variables": {
        "color-brand-primary": "#56b4e9",
        "color-brand-content": "#56b4e9",
        "color-brand-visited": "#56b4e9",
        "mclab-keyword": "#7fd98f",
        "mclab-name": "#82c4ff",
        "mclab-string": "#ffb08a",
        "mclab-number": "#d9b3ff",
    },
}


class AbsoluteValues(SphinxTransform):
    """In a docstring |f| is an absolute value, where reStructuredText sees a substitution."""

    default_priority = 200  # before substitutions are made

    def apply(self, **_: Any) -> None:
        for node in list(self.document.findall(nodes.substitution_reference)):
            node.replace_self(nodes.Text(node.rawsource))


def _template(app: Sphinx, page: str, *_: Any) -> str | None:
    return "lecture.html" if page == "notebooks/lecture_demos" else None


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _template)
    app.add_transform(AbsoluteValues)
