"""The case studies' projects: reach an error within a budget, by any honest means."""

from mclab.checks.projects.evidence import EVIDENCE
from mclab.checks.projects.magnet import MAGNET
from mclab.checks.projects.option import OPTION
from mclab.checks.projects.pixel import PIXEL

PROJECTS = {"P15": PIXEL, "P16": OPTION, "P17": MAGNET, "P18": EVIDENCE}
