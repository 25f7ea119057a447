"""The live demos, listed in the order of the lessons. Keyword arguments preset the controls."""

from mclab.demos._antithetic import antithetic
from mclab.demos._buffon import buffon
from mclab.demos._common_numbers import common_numbers
from mclab.demos._control_variates import control_variates
from mclab.demos._darts import darts
from mclab.demos._dimensions import dimensions
from mclab.demos._error_bars import error_bars
from mclab.demos._hit_or_miss import hit_or_miss
from mclab.demos._importance import importance
from mclab.demos._latin_hypercube import latin_hypercube
from mclab.demos._league import league
from mclab.demos._metropolis import metropolis
from mclab.demos._quasi import quasi
from mclab.demos._roulette import roulette
from mclab.demos._stratified import stratified
from mclab.demos._stratified_grid import stratified_grid
from mclab.demos._vegas import vegas

__all__ = [
    "darts",
    "buffon",
    "hit_or_miss",
    "error_bars",
    "dimensions",
    "stratified",
    "stratified_grid",
    "importance",
    "control_variates",
    "antithetic",
    "common_numbers",
    "latin_hypercube",
    "roulette",
    "quasi",
    "metropolis",
    "vegas",
    "league",
]
