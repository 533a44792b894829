"""Calls a generated decoder from Python, with NumPy arrays.

tools/run.sh examples/p256.yaml -o decoder.cpp
c++ -std=c++14 -O2 -march=native -shared -fPIC decoder.cpp -o decoder.so
python3 examples/python/decode.py ./decoder.so
"""

import ctypes
import sys

import numpy as np
from numpy.ctypeslib import ndpointer

N, K, FRAMES, EBN0_DB = 256, 128, 20000, 3.5


def load(path: str) -> ctypes.CDLL:
    library = ctypes.CDLL(path)
    bits = ndpointer(np.uint8, flags="C")
    library.p256_create.restype = ctypes.c_void_p
    library.p256_destroy.argtypes = [ctypes.c_void_p]
    library.p256_encode.argtypes = [bits, ctypes.c_size_t, bits]
    library.p256_decode.restype = ctypes.c_size_t
    library.p256_decode.argtypes = [
        ctypes.c_void_p, ndpointer(np.float32, flags="C"), ctypes.c_size_t,
        bits, ndpointer(np.int32, flags="C")]
    return library


def main(path: str) -> None:
    library = load(path)
    random = np.random.default_rng(1)
    payload = random.integers(0, 2, (FRAMES, K), dtype=np.uint8)
    codeword = np.empty((FRAMES, N), np.uint8)
    library.p256_encode(payload, FRAMES, codeword)

    sigma = np.sqrt(N / (2 * K) / 10 ** (EBN0_DB / 10))
    received = 1.0 - 2.0 * codeword + random.normal(0, sigma, (FRAMES, N))
    llr = (2 * received / sigma**2).astype(np.float32)

    decoded = np.empty_like(payload)
    status = np.empty(FRAMES, np.int32)
    decoder = library.p256_create()
    library.p256_decode(decoder, llr, FRAMES, decoded, status)
    library.p256_destroy(decoder)
    print(f"FER {(decoded != payload).any(axis=1).mean():.2e}, "
          f"{np.abs(status).mean():.2f} iterations")


if __name__ == "__main__":
    main(sys.argv[1])
