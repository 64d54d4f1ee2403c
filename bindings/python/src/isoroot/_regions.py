"""Closed regions of the plane."""

from __future__ import annotations

from dataclasses import dataclass

from ._forms import Number
from ._library import Handle, text
from ._numbers import bound_text

Interval = tuple[Number, Number]
Rectangle = tuple[Number, Number, Number, Number]
Disk = tuple[Number, Number, Number]

USAGE = "give one of interval=(a, b), rectangle=(x0, x1, y0, y1) and disk=(x, y, radius)"


@dataclass(frozen=True)
class Region:
    shape: str
    bounds: list[bytes]

    def open(self) -> Handle:
        return Handle("region", f"region_new_{self.shape}", *self.bounds)


def region(interval: Interval | None, rectangle: Rectangle | None = None, disk: Disk | None = None) -> Region | None:
    """The one that is given, if any."""
    shapes = [("interval", interval, 2), ("rectangle", rectangle, 4), ("disk", disk, 3)]
    given = [(name, bounds, length) for name, bounds, length in shapes if bounds is not None]
    if not given:
        return None
    name, bounds, length = given[0]
    if len(given) > 1 or len(bounds) != length:
        raise TypeError(USAGE)
    return Region(name, [text(bound_text(bound)) for bound in bounds])
