"""Questions beyond yes or no."""

from exactembed.analysis.best_cuts import BestCuts, cuts
from exactembed.analysis.exports import export
from exactembed.analysis.minimal_items import Obstruction, obstruction
from exactembed.analysis.pair_bounds import PairBounds, bounds
from exactembed.analysis.read import Reading, describe
from exactembed.analysis.threshold_region import Region, region

__all__ = [
    "BestCuts",
    "Obstruction",
    "PairBounds",
    "Reading",
    "Region",
    "bounds",
    "cuts",
    "describe",
    "export",
    "obstruction",
    "region",
]
