"""The live demos, listed in the order of the lessons. Keyword arguments preset the controls.

A caption whose error bar is in doubt says so in a last line.
"""

from mclab.demos.scenes.antithetic import antithetic
from mclab.demos.scenes.averages import averages
from mclab.demos.scenes.buffon import buffon
from mclab.demos.scenes.chain_diagnostics import chain_diagnostics
from mclab.demos.scenes.challenger import challenger
from mclab.demos.scenes.common_numbers import common_numbers
from mclab.demos.scenes.control_variates import control_variates
from mclab.demos.scenes.darts import darts
from mclab.demos.scenes.dimensions import dimensions
from mclab.demos.scenes.error_bars import error_bars
from mclab.demos.scenes.hit_or_miss import hit_or_miss
from mclab.demos.scenes.importance import importance
from mclab.demos.scenes.latin_hypercube import latin_hypercube
from mclab.demos.scenes.league import league
from mclab.demos.scenes.magnet import magnet
from mclab.demos.scenes.metropolis import metropolis
from mclab.demos.scenes.option import option
from mclab.demos.scenes.quasi import quasi
from mclab.demos.scenes.rendering import rendering
from mclab.demos.scenes.roulette import roulette
from mclab.demos.scenes.stratified import stratified
from mclab.demos.scenes.stratified_grid import stratified_grid
from mclab.demos.scenes.vegas import vegas
from mclab.demos.scenes.weights import weights

__all__ = [
    "darts",
    "averages",
    "buffon",
    "hit_or_miss",
    "error_bars",
    "dimensions",
    "stratified",
    "stratified_grid",
    "importance",
    "weights",
    "control_variates",
    "antithetic",
    "common_numbers",
    "latin_hypercube",
    "roulette",
    "quasi",
    "metropolis",
    "chain_diagnostics",
    "league",
    "vegas",
    "rendering",
    "option",
    "magnet",
    "challenger",
]
