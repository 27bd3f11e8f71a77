"""A fit in place of a table: it stands for its fitted matrix."""

from collections.abc import Mapping
from typing import Any

from exactembed.certificate.fitted import Fit
from exactembed.certificate.saved import SavedCertificate
from exactembed.errors import InputError
from exactembed.model import Matrix
from exactembed.model.bounds import thresholds_fault
from exactembed.model.matrix import read_labels
from exactembed.model.placed import placed_matrix

__all__ = ["fitted_matrix", "is_fit"]


def is_fit(data: Any) -> bool:
    """Whether this is a fit, or the JSON object of one. A sparse array can be a Mapping too."""
    verdict = (
        data.get("verdict") if isinstance(data, Mapping) and not hasattr(data, "shape") else None
    )
    return isinstance(data, Fit) or (isinstance(verdict, str) and verdict == "fitted")


def fitted_matrix(data: Any, source: str) -> Matrix:
    """The levels that its positions and thresholds give to the items that it keeps."""
    if isinstance(data, Fit):
        return data.fitted
    saved = SavedCertificate(dict(data), source)
    d, points = saved.rationals("thresholds"), saved.points("positions")
    labels = saved.entries("labels", str)
    fault = thresholds_fault(d, len(d) or 1)
    if len(labels) != len(points) or points.count(None) == len(points):
        fault = "it does not have a position or null for each label, and at least one position"
    if fault:
        raise InputError(f"{source}: {fault}. Save the fit again with `fit FILE --json`.")
    pairs = zip(read_labels(labels, len(labels)), points, strict=True)
    return placed_matrix({label: x for label, x in pairs if x is not None}, d)
