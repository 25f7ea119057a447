"""Build the course's website in _site/."""

import argparse
import os
import sys
import time
from pathlib import Path

from tools import ROOT
from tools.site import SiteError, runtime, sizes
from tools.site.build import Options, build

MOST_JOBS = 4  # a worker holds a demo's samples, which can be hundreds of megabytes


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python start.py site", description=__doc__)
    add = parser.add_argument
    add("notebooks", nargs="*", type=Path, help="draw frames only for these; others keep stills")
    add("--draft", action="store_true", help="draw only one move of each control")
    add("--without-python", action="store_true", help="leave out what runs answers in the browser")
    add("--out", type=Path, default=Options.site, help="the folder to build, in place of _site")
    add("--repository", metavar="URL", help="the address under which source files can be read")
    arguments = parser.parse_args(argv)
    live = {path.resolve() for path in arguments.notebooks}
    if strangers := live - set(ROOT.glob("notebooks/*.ipynb")):
        parser.error(f"{min(strangers)} is not one of the files in notebooks/")
    options = Options(
        site=arguments.out.resolve(),
        live=live or None,
        is_draft=arguments.draft,
        jobs=min(os.cpu_count() or 1, MOST_JOBS),
        repository=arguments.repository,
        has_python=bool(runtime.NPM) and not arguments.without_python,
    )
    if not runtime.NPM and not arguments.without_python:
        print("There is no npm, so answers will not run on this site. It comes with Node.js.")
    started = time.monotonic()
    try:
        drawn = build(options)
    except SiteError as error:
        print(f"Cannot build the site. {error}", file=sys.stderr)
        return 1
    figures, is_within_limits = sizes.report(options.site)
    print(f"Built in {time.monotonic() - started:.0f} s, drawing {drawn:,} new frames.\n{figures}")
    if not is_within_limits:
        print('That is over a limit. Shorten a "moves" list, or drop a figure.', file=sys.stderr)
        return 1
    print(f"Open {(options.site / 'index.html').as_uri()}")
    if options.has_python:
        print(f'To run answers, serve it: python -m http.server -b 127.0.0.1 -d "{options.site}"')
    return 0


if __name__ == "__main__":
    sys.exit(main())
