"""Turns Python's values into the text that the compiler reads."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._native import Error


def plain(value: Any) -> Any:
    """Without arrays, paths and Nones, and with masks as zeros and ones."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, (str, bytes, int, float)):
        return value
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        return (array.astype(int) if array.ndim and array.dtype == bool
                else array).tolist()
    if isinstance(value, (set, frozenset)):
        value = sorted(value)
    if isinstance(value, Iterable):
        return [int(item) if isinstance(item, bool) else item
                for item in map(plain, value)]
    raise TypeError(f"a description cannot hold {value!r}")


def description_text(keys: Mapping[str, Any]) -> str:
    """YAML with a key on each line, which an error then quotes."""
    return "".join(f"{key}: {json.dumps(value, ensure_ascii=False)}\n"
                   for key, value in plain(keys).items())


def settings_text(settings: Mapping[str, Any]) -> str:
    """As in --set, where commas part numbers and slashes part their lists."""
    def flat(value: Any) -> str:
        if not isinstance(value, list):
            return str(value)
        nested = any(isinstance(item, list) for item in value)
        return ("/" if nested else ",").join(map(flat, value))

    return " ".join(f"{key}={flat(value)}" for key, value in plain(settings).items())


def is_pir(text: str) -> bool:
    """Whether the first line that is no comment starts like a .pir file."""
    return bool(re.match(r"(\s|#[^\n]*\n)*pir\b[^:\n#]*[\n#]", text))


def matrix_text(matrix: Any) -> str:
    """A dense or sparse matrix in the Matrix Market format."""
    import scipy.sparse  # It is slow to import, and seldom needed.

    if not scipy.sparse.issparse(matrix):
        matrix = np.asarray(matrix, dtype=float)
        if matrix.ndim != 2:
            raise Error(f"parity_check must have two axes, not {matrix.ndim}")
    entries = scipy.sparse.coo_matrix(matrix, dtype=float, copy=True)
    entries.sum_duplicates()
    rows, columns = entries.shape
    return "".join([
        "%%MatrixMarket matrix coordinate real general\n",
        f"{rows} {columns} {entries.nnz}\n",
        *(f"{row + 1} {column + 1} {value}\n" for row, column, value
          in zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist())),
    ])
