"""Turns PDF coordinates into those of the upright page."""

from dataclasses import dataclass

Rectangle = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class PageFrame:
    """An affine map onto the page as its text reads, in page widths from the top left corner."""

    xx: float
    xy: float
    x0: float
    yx: float
    yy: float
    y0: float
    height: float
    scale: float  # page widths per point

    @classmethod
    def of(cls, page_box: Rectangle, turn: int) -> "PageFrame":
        """`turn` is the clockwise rotation, in degrees, that makes the page's own space upright."""
        left, bottom, right, top = page_box
        wide, high = right - left, top - bottom
        if turn % 180:
            wide, high = high, wide
        xx, xy, x0, yx, yy, y0 = (
            value / wide
            for value in {
                0: (1, 0, -left, 0, -1, top),
                90: (0, 1, -bottom, 1, 0, -left),
                180: (-1, 0, right, 0, 1, -bottom),
                270: (0, -1, top, -1, 0, right),
            }[turn]
        )
        return cls(xx, xy, x0, yx, yy, y0, high / wide, 1 / wide)

    def point(self, x: float, y: float) -> tuple[float, float]:
        return self.xx * x + self.xy * y + self.x0, self.yx * x + self.yy * y + self.y0

    def rectangle(self, left: float, bottom: float, right: float, top: float) -> Rectangle:
        """As left, top, right, bottom."""
        if self.xx:
            x1, x2 = self.xx * left + self.x0, self.xx * right + self.x0
            y1, y2 = self.yy * top + self.y0, self.yy * bottom + self.y0
        else:  # on its side
            x1, x2 = self.xy * top + self.x0, self.xy * bottom + self.x0
            y1, y2 = self.yx * left + self.y0, self.yx * right + self.y0
        if x1 > x2:
            x1, x2 = x2, x1
        return (x1, y1, x2, y2) if y1 < y2 else (x1, y2, x2, y1)


def overlap(one: Rectangle, other: Rectangle, least: float = 0.0) -> bool:
    """Whether each reaches into the other by more than `least`, both across and down."""
    return (
        one[1] + least < other[3]
        and other[1] + least < one[3]
        and one[0] + least < other[2]
        and other[0] + least < one[2]
    )
