"""Times the package's decode beside the C library's, on the same frames.

usage: overhead.py build/lib/libpolarc.so CODE.yaml EBN0_DB

The library writes into arrays that it has used before, and the package makes new
ones. Both run on one thread. Each figure is the median over turns that alternate.
"""

import ctypes
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import polarc

SAMPLES, TURNS = 2**24, 21


def seconds(call: Callable[[], object]) -> float:
    start = time.thread_time()
    call()
    return time.thread_time() - start


def main(library_path: str, code_path: str, ebn0_db: str) -> None:
    codec = polarc.compile(code_path)
    frames = SAMPLES // codec.N
    random = np.random.default_rng(1)
    sent = random.integers(0, 2, (frames, codec.K), np.uint8)
    variance = codec.N / (2 * codec.K) / 10 ** (float(ebn0_db) / 10)
    doubles = random.normal(1.0 - 2.0 * codec.encode(sent), variance**0.5)
    doubles *= 2 / variance
    floats = doubles.astype(np.float32)

    library = ctypes.CDLL(library_path)
    library.polarc_open.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(
        library.polarc_open(Path(code_path).read_bytes(), None, ctypes.c_size_t(0)))
    if not handle:
        sys.exit("the library cannot open this code")
    payload, status = np.empty_like(sent), np.empty(frames, np.int32)

    def in_c() -> None:
        library.polarc_decode(handle, floats.ctypes, ctypes.c_size_t(frames),
                              payload.ctypes, status.ctypes)

    in_c()
    if not np.array_equal(payload, codec.decode(floats).payload):
        sys.exit("the library and the package disagree")
    times = np.array([[seconds(in_c),
                       seconds(lambda: codec.decode(floats, threads=1)),
                       seconds(lambda: codec.decode(doubles, threads=1))]
                      for _ in range(TURNS)])
    print(f"{codec.name}, {frames} frames, {codec.instruction_set}: "
          f"FER {np.mean((payload != sent).any(axis=1)):.1e}")
    for name, column in zip(("C", "Python, float32", "Python, float64"), times.T):
        print(f"  {name:16} {sent.size / np.median(column) / 1e6:6.0f} Mb/s, "
              f"{np.median(column / times[:, 0]):.3f} of C's time")
    single = seconds(lambda: [codec.decode(frame) for frame in floats[:10000]])
    print(f"  a frame per call {1e6 * single / min(frames, 10000):6.1f} us")
    library.polarc_close(handle)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
