"""The charts of docs/performance.md, on logarithmic axes."""

from __future__ import annotations

from math import ceil, floor, log10

LEFT, WIDTH, ROW, TOP = 220, 520, 18, 44
MARGIN, HEIGHT = 70, 320
COLOURS = ("#c77c0e", "#1f5fa8", "#7fa8d1")


def opening(width: int, height: int, indent: int, title: str) -> list[str]:
    return [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        'font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="{indent}" y="22" font-size="14">{title}</text>',
    ]


def leads_as_svg(leads: dict[str, tuple[float, float]]) -> str:
    """A bar for the best path, and a dot for AVX2."""
    decades = max(1, ceil(log10(max(max(pair) for pair in leads.values()))))
    bottom = TOP + ROW * len(leads)

    def x(lead: float) -> float:
        return LEFT + WIDTH * max(0.0, log10(lead)) / decades

    parts = opening(LEFT + WIDTH + 40, bottom + 30, LEFT, "Times faster than the fastest peer (dots: AVX2 only)")
    for lead in (10**decade for decade in range(decades + 1)):
        parts.append(f'<path d="M{x(lead):.0f} {TOP - 6}V{bottom}" stroke="#ccc"/>')
        parts.append(f'<text x="{x(lead):.0f}" y="{bottom + 16}" text-anchor="middle">{lead:,}</text>')
    for row, (name, (best, avx2)) in enumerate(leads.items()):
        y = TOP + ROW * row
        parts.append(f'<text x="{LEFT - 8}" y="{y + 10}" text-anchor="end">{name}</text>')
        parts.append(f'<rect x="{LEFT}" y="{y}" width="{x(best) - LEFT:.0f}" height="12" fill="#7fa8d1"/>')
        parts.append(f'<circle cx="{x(avx2):.0f}" cy="{y + 6}" r="3" fill="#222"/>')
    return "\n".join([*parts, "</svg>", ""])


def decades_around(values: list[float]) -> range:
    return range(floor(log10(min(values))), ceil(log10(max(values))) + 1)


def growth_as_svg(curves: dict[str, dict[int, float]]) -> str:
    """A line of seconds against degree for each solver."""
    across = decades_around([degree for curve in curves.values() for degree in curve])
    upward = decades_around([seconds for curve in curves.values() for seconds in curve.values()])
    bottom, right = TOP + HEIGHT, MARGIN + WIDTH

    def x(degree: float) -> int:
        return round(MARGIN + WIDTH * (log10(degree) - across[0]) / (len(across) - 1))

    def y(seconds: float) -> int:
        return round(bottom - HEIGHT * (log10(seconds) - upward[0]) / (len(upward) - 1))

    parts = opening(right + 170, bottom + 30, MARGIN, "Seconds against degree, for random 20-bit coefficients")
    for degree in (10**decade for decade in across):
        parts.append(f'<path d="M{x(degree)} {TOP}V{bottom}" stroke="#ccc"/>')
        parts.append(f'<text x="{x(degree)}" y="{bottom + 16}" text-anchor="middle">{degree:,}</text>')
    for seconds in (10.0**decade for decade in upward):
        parts.append(f'<path d="M{MARGIN} {y(seconds)}H{right}" stroke="#ccc"/>')
        parts.append(f'<text x="{MARGIN - 8}" y="{y(seconds) + 4}" text-anchor="end">{seconds:g}</text>')
    for (name, curve), colour in zip(curves.items(), COLOURS, strict=True):
        points = [(x(degree), y(seconds)) for degree, seconds in curve.items()]
        line = " ".join(f"{a},{b}" for a, b in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{a}" cy="{b}" r="3" fill="{colour}"/>' for a, b in points]
        parts += [f'<text x="{a + 10}" y="{b + 4}">{name}</text>' for a, b in points[-1:]]
    return "\n".join([*parts, "</svg>", ""])
