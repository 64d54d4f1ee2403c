"""The leads as a bar chart on a logarithmic axis."""

from __future__ import annotations

from math import ceil, log10

LEFT, WIDTH, ROW, TOP = 220, 520, 18, 44


def leads_as_svg(leads: dict[str, tuple[float, float]]) -> str:
    """A bar for the best path, and a dot for AVX2."""
    decades = max(1, ceil(log10(max(max(pair) for pair in leads.values()))))
    bottom = TOP + ROW * len(leads)

    def x(lead: float) -> float:
        return LEFT + WIDTH * max(0.0, log10(lead)) / decades

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {LEFT + WIDTH + 40} {bottom + 30}" '
        'font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="{LEFT}" y="22" font-size="14">Times faster than the fastest peer (dots: AVX2 only)</text>',
    ]
    for lead in (10**decade for decade in range(decades + 1)):
        parts.append(f'<path d="M{x(lead):.0f} {TOP - 6}V{bottom}" stroke="#ccc"/>')
        parts.append(f'<text x="{x(lead):.0f}" y="{bottom + 16}" text-anchor="middle">{lead:,}</text>')
    for row, (name, (best, avx2)) in enumerate(leads.items()):
        y = TOP + ROW * row
        parts.append(f'<text x="{LEFT - 8}" y="{y + 10}" text-anchor="end">{name}</text>')
        parts.append(f'<rect x="{LEFT}" y="{y}" width="{x(best) - LEFT:.0f}" height="12" fill="#7fa8d1"/>')
        parts.append(f'<circle cx="{x(avx2):.0f}" cy="{y + 6}" r="3" fill="#222"/>')
    return "\n".join([*parts, "</svg>", ""])
