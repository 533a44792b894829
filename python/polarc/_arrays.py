"""From whatever holds numbers to what the compiled module reads."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._native import Error

# The module converts these itself, a piece at a time and on all its threads.
_READABLE = frozenset(map(np.dtype, ["f4", "f8", "i1", "u1", "i2", "i4", "i8"]))

# A frame in each row, in place if possible; and the leading shape that they had.
Frames = tuple[NDArray[Any], tuple[int, ...]]


def _as_array(values: Any) -> NDArray[Any]:
    if isinstance(values, np.ndarray):
        return np.asarray(values)
    if hasattr(values, "detach"):
        # PyTorch hands over neither gradients nor bfloat16.
        values = values.detach()
        if values.is_floating_point() and values.element_size() < 4:
            values = values.float()
    if hasattr(values, "__dlpack__") and not hasattr(values, "__array__"):
        return np.from_dlpack(values)
    return np.asarray(values)


def _as_frames(array: NDArray[Any], what: str, letter: str, length: int) -> Frames:
    if array.shape[-1:] != (length,):
        hint = "; transpose it" if array.shape[:1] == (length,) else ""
        raise Error(f"the last axis of the {what} must have {letter} = {length} "
                    f"entries, but the shape is {array.shape}{hint}")
    if array.dtype not in _READABLE:
        if array.dtype.kind in "cSUMm" or array.dtype.names:
            raise TypeError(f"the {what} must be real numbers, not {array.dtype}")
        with np.errstate(over="ignore"):
            array = array.astype(np.float32)
    elif not array.flags.aligned:
        array = array.copy()
    return array.reshape(-1, length), array.shape[:-1]


def bit_frames(values: Any, length: int) -> Frames:
    array = _as_array(values)
    return _as_frames(array.view(np.uint8) if array.dtype.kind == "b" else array,
                      "bits", "K", length)


def llr_frames(values: Any, length: int) -> Frames:
    array = _as_array(values)
    if array.dtype.kind == "b":
        raise TypeError("truth values are no LLRs; for received bits, give "
                        "4.0 - 8.0 * bits or the like")
    return _as_frames(array, "LLRs", "N", length)


def whole_number(value: Any, what: str, least: int, most: int) -> int:
    """Also takes a real such as 1e6."""
    if not least <= value <= most or value != int(value):
        raise Error(f"{what} must be a whole number from {least} to {most}, "
                    f"not {value!r}")
    return int(value)


def thread_count(threads: int | None) -> int:
    """The module takes 0 for all cores."""
    return 0 if threads is None else whole_number(threads, "threads", 1, 4096)
