"""What a built site weighs, against its limits."""

import re
import statistics
from pathlib import Path

from tools.site import player

MOST_SITE_BYTES = 200 * 10**6
MOST_PAGE_BYTES = 2 * 10**6
LOADED = re.compile(
    r'<(?:script|img|link rel="(?:stylesheet|shortcut icon)")[^>]* (?:src|href)="([^"?#]+)'
)


def first_load(page: Path) -> int:
    """An upper bound, uncompressed: every picture, and all of MathJax with all its fonts."""
    names = LOADED.findall(page.read_text(encoding="utf-8"))
    files = {page, *((page.parent / name).resolve() for name in names if ":" not in name)}
    for mathjax in [file.parent for file in files if file.parent.name == "mathjax"]:
        files |= {file for file in mathjax.rglob("*.*") if "extensions" not in file.parts}
    return sum(file.stat().st_size for file in files if file.exists())


def report(site: Path) -> tuple[str, bool]:
    """The figures as text, and whether the site is within its limits."""
    total = sum(file.stat().st_size for file in site.rglob("*") if file.is_file())
    load, heaviest = max((first_load(page), page) for page in site.rglob("*.html"))
    lines = [
        f"Whole site: {total / 1e6:.1f} MB (limit {MOST_SITE_BYTES / 1e6:.0f}).",
        f"Largest first page load: at most {load / 1e6:.2f} MB (limit {MOST_PAGE_BYTES / 1e6:.0f}),"
        f" for {heaviest.relative_to(site).as_posix()}.",
    ]
    if sizes := [file.stat().st_size / 1e3 for file in site.glob(f"{player.FOLDER}/*.webp")]:
        lines.append(
            f"Frames: {len(sizes):,} different pictures of {min(sizes):.0f} to {max(sizes):.0f} kB,"
            f" median {statistics.median(sizes):.0f} kB."
        )
    return "\n".join(lines), total < MOST_SITE_BYTES and load < MOST_PAGE_BYTES
