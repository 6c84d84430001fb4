"""The sizes and legends of figures, as several notebooks need them."""

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from lcut import plots


def style() -> None:
    """The notebooks' style, with fewer pixels, for a notebook that has many figures."""
    plots.style()
    plt.rcParams["figure.dpi"] = 80


def picture(width: float, height: float) -> Axes:
    return plots.panels(1, figsize=(width, height))[0]


def legend_below(ax: Axes, columns: int = 6) -> None:
    """Replace the legends of a figure's panels by that of `ax`, below them all."""
    figure = plt.gcf()
    for each in figure.axes:
        if legend := each.get_legend():
            legend.remove()
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=columns)
