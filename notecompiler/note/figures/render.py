"""Drawing a scene with Matplotlib, as a PDF without dates. This module runs in the worker processes."""

import io
from functools import cache
from pathlib import Path as FilePath
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

_POINTS = 72 / 25.4
_METADATA = {"Creator": None, "Producer": None, "CreationDate": None}
_HATCH = "#9a9a9a"

matplotlib.rcdefaults()  # a user's own settings must not change the note
matplotlib.rcParams.update({"hatch.linewidth": 0.3, "pdf.fonttype": 3, "path.simplify_threshold": 0.03})


@cache
def _font(size: float) -> FontProperties:
    return FontProperties(fname=FilePath(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"), size=size)


class _Drawing(Artist):
    """Hands the shapes straight to the renderer: a scene is laid out already, and its text is never mathematics."""

    def __init__(self, shapes: list[tuple[Any, ...]], texts: list[tuple[Any, ...]]) -> None:
        super().__init__()
        self._shapes, self._texts = shapes, texts

    def draw(self, renderer: RendererBase) -> None:
        for packed, *style in self._shapes:
            _shape(renderer, np.frombuffer(packed, "<i4").reshape(-1, 2) / 100, *style)
        for *_, backing in self._texts:
            if backing:
                left, bottom, right, top = backing
                corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)])
                _shape(renderer, corners, None, 0.0, (), "#ffffff", None)
        for x, y, text, size, colour, upright, _ in self._texts:
            context = renderer.new_gc()
            context.set_foreground(colour)
            renderer.draw_text(context, x * _POINTS, y * _POINTS, text, _font(size), 90 if upright else 0)
            context.restore()


_TO_POINTS = Affine2D().scale(_POINTS)


def _shape(
    renderer: RendererBase, points: Any, edge: str | None, width: float, dash: Any, fill: str | None, hatch: str | None
) -> None:
    context = renderer.new_gc()
    context.set_foreground(edge or "#000000")
    context.set_linewidth(width)
    if dash:
        context.set_dashes(0, list(dash))
    if hatch:
        context.set_hatch(hatch)
        context.set_hatch_color(to_rgba(_HATCH))
    path = Path(np.vstack((points, points[:1])), closed=True) if fill else Path(points)
    renderer.draw_path(context, path, _TO_POINTS, to_rgba(fill) if fill and fill != "none" else None)
    context.restore()


def render(width: float, height: float, shapes: list[tuple[Any, ...]], texts: list[tuple[Any, ...]]) -> bytes:
    figure = Figure(figsize=(width / 25.4, height / 25.4), frameon=False)
    figure.add_artist(_Drawing(shapes, texts))
    file = io.BytesIO()
    FigureCanvasPdf(figure).print_pdf(file, metadata=_METADATA)  # type: ignore[no-untyped-call]
    return file.getvalue()
