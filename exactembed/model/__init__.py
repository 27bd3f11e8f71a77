"""The paper's nouns: matrices, bounds and walks. Items are numbered from 1, as in the paper."""

from exactembed.model.bounds import Bound, dot, precedes
from exactembed.model.matrix import DenseMatrix, Label, Matrix
from exactembed.model.options import Options, Scale
from exactembed.model.partial import MISSING, PartialMatrix
from exactembed.model.robinson import NotRobinsonError, RobinsonMatrix
from exactembed.model.walks import Walk, beta_minus, beta_plus

__all__ = [
    "MISSING",
    "Bound",
    "DenseMatrix",
    "Label",
    "Matrix",
    "NotRobinsonError",
    "Options",
    "PartialMatrix",
    "RobinsonMatrix",
    "Scale",
    "Walk",
    "beta_minus",
    "beta_plus",
    "dot",
    "precedes",
]
