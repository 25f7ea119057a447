"""axe-core's verdict on a page, by the rules of WCAG 2.2 AA."""

import os

import pytest

from tools.site import runtime
from tools.site.build import Options

needs_npm = pytest.mark.skipif(
    not runtime.NPM and not os.environ.get("CI"), reason="there is no npm on PATH"
)
RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def faults_of(page):
    axe = runtime.fetched(Options.cache) / "node_modules/axe-core/axe.min.js"
    page.add_script_tag(content=axe.read_text("utf-8"))
    return page.evaluate(
        """async rules => {
            await window.MathJax?.startup.promise;
            await document.fonts.ready;
            await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
            const options = {runOnly: rules, resultTypes: ["violations"], preload: false};
            const {violations} = await axe.run(options);
            return violations.flatMap(({id, nodes}) => nodes.map(
                node => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`));
        }""",
        RULES,
    )
