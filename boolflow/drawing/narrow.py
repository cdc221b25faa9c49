"""A figure for a phone: panels that stand side by side go one under the other."""

import plotly.graph_objects as go

from boolflow.drawing.sketch import Part, figure_of

# In pixels. The gaps hold a panel's title above it, and its axis below.
_PANEL, _ABOVE, _BELOW = 260, 28, 56
_LEGEND_ROW = 24
_CROWDED_TICKS = 16
# A row's copies of the y axes are numbered this much higher than those of the row above.
_AXES_A_ROW = 20


def for_narrow_screen(figure: go.Figure) -> go.Figure:
    layout, traces = figure.layout.to_plotly_json(), [each.to_plotly_json() for each in figure.data]
    domains = {
        name.replace("axis", ""): tuple(axis.get("domain", (0, 1)))
        for name, axis in layout.items()
        if name.startswith("xaxis")
    }
    if len(set(domains.values())) > 1:
        _Stack(layout, domains).arrange(traces)
    elif layout.get("legend", {}).get("yref") == "container":
        # Such a legend wraps without making room for itself.
        layout["margin"]["t"] += _LEGEND_ROW
    for name in domains:
        _thin_ticks(layout[_layout_key(name)])
    return figure_of(traces, layout)


def _thin_ticks(axis: Part) -> None:
    stride = 1 + len(axis.get("tickvals", ())) // _CROWDED_TICKS
    for name in {"tickvals", "ticktext"} & set(axis):
        axis[name] = axis[name][::stride]


def _layout_key(reference: str) -> str:
    return f"{reference[0]}axis{reference[1:]}"


class _Stack:
    """Each x axis gets a row, with its own copies of the y axes that are used with it."""

    def __init__(self, layout: Part, domains: dict[str, tuple[float, ...]]) -> None:
        self.layout, self.domains = layout, domains
        self.order = sorted(domains, key=domains.__getitem__)
        self.y_axes = {name: layout.pop(name) for name in list(layout) if name.startswith("yaxis")}
        self.pixels = len(domains) * (_ABOVE + _PANEL + _BELOW) - _BELOW

    def arrange(self, traces: list[Part]) -> None:
        layout = self.layout
        for trace in traces:
            trace["yaxis"] = self._y_axis(trace.get("yaxis", "y"), trace.get("xaxis", "x"))
        if bar := layout.get("coloraxis", {}).get("colorbar"):
            bar.update(x=1, y=self._height(0.5, self.order[0]), len=_PANEL / self.pixels)
        for mark in (*layout.get("annotations", ()), *layout.get("shapes", ())):
            self._move(mark)
        for x_axis in self.order:
            axis = layout[_layout_key(x_axis)]
            axis.update(domain=[0, 1], anchor=self._y_axis(axis.get("anchor", "y"), x_axis))
        layout["legend"].update(x=0, xanchor="left", y=1, yanchor="bottom", yref="paper")
        layout["height"] = self.pixels + _BELOW + 2 * _LEGEND_ROW

    def _height(self, share: float, x_axis: str) -> float:
        """Convert a share of a row's height to a share of the whole figure's height."""
        rows_below = len(self.order) - 1 - self.order.index(x_axis)
        return (rows_below * (_ABOVE + _PANEL + _BELOW) + share * _PANEL) / self.pixels

    def _y_axis(self, given: str, x_axis: str) -> str:
        number = int(given[1:] or 1) + _AXES_A_ROW * self.order.index(x_axis)
        copy = f"y{number}" if number > 1 else "y"
        axis = self.y_axes.get(_layout_key(given), {})
        domain = [self._height(end, x_axis) for end in axis.get("domain", (0, 1))]
        shown = {"showticklabels": True, "automargin": True}
        self.layout[_layout_key(copy)] = axis | shown | {"domain": domain, "anchor": x_axis}
        return copy

    def _move(self, mark: Part) -> None:
        x_axis = mark.get("xref", "x").removesuffix(" domain")
        if x_axis == "paper":
            at = mark["x" if "x" in mark else "x0"]
            x_axis = [name for name in self.order if self.domains[name][0] <= at][-1]
            left, right = self.domains[x_axis]
            for name in {"x", "x0", "x1"} & set(mark):
                mark[name] = (mark[name] - left) / (right - left)
        for name in ("yref", "ayref"):
            reference = mark.get(name, "y" if name == "yref" else "pixel")
            if reference == "paper":
                for place in {"y", "y0", "y1"} & set(mark):
                    mark[place] = self._height(mark[place], x_axis)
            elif reference != "pixel":
                given = reference.removesuffix(" domain")
                mark[name] = self._y_axis(given, x_axis) + reference.removeprefix(given)
