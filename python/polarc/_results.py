"""A simulation's results, and their plot."""

import csv
import io
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._codec import PathLike

_TEXT = {"decoder", "channel", "stopped_by", "code", "settings", "polarc_version",
         "modulation", "given_by"}
_WHOLE = {"frames", "frame_errors", "bit_errors", "undetected_errors", "n", "k",
          "format_version", "revision"}
_SHOWN = ["frames", "frame_errors", "fer", "ber", "avg_iterations"]


def _column(name: str, fields: list[str]) -> NDArray[Any]:
    if name in _TEXT:
        return np.array(fields, str)
    if name in _WHOLE or name == "seed":
        return np.array([int(field) for field in fields],
                        np.uint64 if name == "seed" else np.int64)
    return np.array([float(field) for field in fields])


class Plot:
    """FER and BER with their intervals. In a notebook it shows as a picture."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: PathLike) -> None:
        """Writes the picture, as SVG."""
        if not os.fspath(path).lower().endswith(".svg"):
            raise _native.Error(f"a plot is SVG, so {os.fspath(path)!r} should end "
                                "in .svg")
        _native.write_file(os.fspath(path), self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


class Results(dict[str, NDArray[Any]]):
    """polar-sim's columns by name, each with a row for every decoder and point.

    `pandas.DataFrame(results)` makes a table of them.
    """

    def __init__(self, text: str) -> None:
        names, *rows = csv.reader(io.StringIO(text))
        super().__init__((name, _column(name, [row[i] for row in rows]))
                         for i, name in enumerate(names))
        self._text = text

    def __reduce__(self) -> tuple[Any, ...]:
        return Results, (self._text,)

    def __repr__(self) -> str:
        names = ["decoder", *self["given_by"][:1], *_SHOWN]
        columns = [[name, *(f"{value:.4g}" if isinstance(value, float) else str(value)
                            for value in self[name].tolist())] for name in names]
        widths = [max(map(len, column)) for column in columns]
        return "\n".join("  ".join(map(str.rjust, row, widths))
                         for row in zip(*columns))

    def save(self, path: PathLike) -> None:
        """Writes them as polar-sim would, in CSV."""
        _native.write_file(os.fspath(path), self._text)

    def plot(self, path: PathLike | None = None) -> Plot:
        """Their picture, which is also written to `path` if one is given."""
        return plot(self, path=path)


def plot(*results: Results | PathLike, path: PathLike | None = None) -> Plot:
    """One picture of several results, or of their CSV files.

    It is also written to `path`, as SVG, if one is given.
    """
    picture = Plot(_native.plot([
        (f"run {number}", table._text) if isinstance(table, Results)
        else (os.fspath(table), None) for number, table in enumerate(results, 1)]))
    if path is not None:
        picture.save(path)
    return picture
