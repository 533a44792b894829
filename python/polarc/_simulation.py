"""Measuring error rates."""

import math
import os
import shutil
import sys
import time
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import thread_count, whole_number
from ._codec import Codec, PathLike, compile
from ._native import Error
from ._results import Results

_MOST_FRAMES = 2**56
_SECONDS_BETWEEN_LOG_LINES = 30


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a simulation; `results` has what it had counted."""

    def __init__(self, results: Results) -> None:
        super().__init__("the simulation stopped before its end")
        self.results = results


class _Progress:
    """Lines on standard error. Where it can be, the last is written over."""

    def __init__(self, enabled: bool) -> None:
        self.enabled = enabled and sys.stderr is not None
        self.in_terminal = self.enabled and sys.stderr.isatty()
        self.is_live = self.in_terminal or "ipykernel" in type(sys.stderr).__module__
        self.open_width = 0
        self.last_shown = time.monotonic()

    def __call__(self, line: str, is_final: bool) -> None:
        is_due = time.monotonic() > self.last_shown + _SECONDS_BETWEEN_LOG_LINES
        if not self.enabled or not (is_final or self.is_live or is_due):
            return
        stays_open = self.is_live and not is_final
        if stays_open and self.in_terminal:
            line = line[:shutil.get_terminal_size().columns - 1]
        if self.open_width:
            line = "\r" + line.ljust(self.open_width)
        print(line, end="" if stays_open else "\n", file=sys.stderr, flush=True)
        self.open_width = len(line.lstrip("\r")) if stays_open else 0
        self.last_shown = time.monotonic()

    def close(self) -> None:
        if self.open_width:
            print(file=sys.stderr)


def _points_text(points: ArrayLike | None) -> str:
    if points is None or isinstance(points, str):
        return points or ""
    # Rounding makes 0.1 + 0.2 the point that 0.3 is, with the same noise.
    array = np.asarray(points).ravel()
    digits = 6 if array.dtype == np.float32 else 12
    return ",".join(f"{float(value):.{digits}g}" for value in array)


def simulate(
    codec: Codec | PathLike, ebn0: ArrayLike | None = None, *,
    esn0: ArrayLike | None = None, probability: ArrayLike | None = None,
    channel: str = "awgn", modulation: str = "bpsk",
    decoders: str | Sequence[str] = "compiled", frame_errors: int = 100,
    max_frames: float = 1e8, max_time: float = math.inf, seed: int = 1,
    threads: int | None = None, output: PathLike | None = None,
    resume: bool = False, progress: bool = True,
) -> Results:
    """Measures error rates on random payloads, with the counts of polar-sim.

    Args:
        codec: Or the path of a description.
        ebn0, esn0, probability: One of these gives the points: a number, several,
            or a text such as "1:0.5:4". The first two are in dB.
        channel: "awgn", "rayleigh", "bec", "bsc" or "noise".
        modulation: "bpsk", "qpsk", "qam16", "qam64" or "qam256".
        decoders: As polar-sim's --decoder names them; all see the same noise.
            "compiled" is the codec's own, and "compiled:passes=default,mine" the
            same with other passes. There are also "sc" and "scl=8", among others.
        frame_errors, max_frames, max_time: A point ends at the first of these.
            The time is in seconds.
        threads: By default, one for each core. The counts do not depend on it.
        output: Gets the results as CSV every second, with a checkpoint beside it.
        resume: Goes on from that checkpoint.
        progress: Shows a table on standard error as it goes.

    Raises:
        Interrupted: After Ctrl-C. It is a KeyboardInterrupt that has the results.
    """
    if not isinstance(codec, Codec):
        codec = compile(codec)
    if not max_time > 0:
        raise Error(f"max_time must be above 0, not {max_time!r}")
    if resume and output is None:
        raise Error("resume needs the output of the earlier run")
    specs = [decoders] if isinstance(decoders, str) else list(decoders)
    if not specs:
        raise Error("there is no decoder to simulate")
    simulation = _native.Simulation(
        codec._native,
        _native.Channel(channel, modulation,
                        *map(_points_text, (ebn0, esn0, probability))),
        whole_number(seed, "seed", 0, 2**64 - 1),
        whole_number(frame_errors, "frame_errors", 1, _MOST_FRAMES),
        whole_number(max_frames, "max_frames", 1, _MOST_FRAMES), float(max_time))
    count = thread_count(threads)
    simulation.begin(codec._recipe.pipeline.native(with_later=True), specs,
                     "" if output is None else os.fspath(output), bool(resume))
    shown = _Progress(progress)
    try:
        simulation.run(count, shown)
    except KeyboardInterrupt:
        raise Interrupted(Results(simulation.results())) from None
    finally:
        shown.close()
    return Results(simulation.results())
