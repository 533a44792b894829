"""Saves frames, a frozen set and a matrix in the ways that Python's libraries offer.

Each goes into its own folder, a file per way. The files hold the same numbers as the
folder's plain.txt, so all must read as that does.
"""
import contextlib
import gzip
import json
import pathlib
import sys
from typing import Any, Iterator

import numpy as np
import pandas as pd  # type: ignore[import]
import scipy.io  # type: ignore[import]
import scipy.sparse  # type: ignore[import]


@contextlib.contextmanager
def folder(name: str, plain: Any) -> Iterator[None]:
    pathlib.Path(name).mkdir()
    with contextlib.chdir(name):
        np.savetxt("plain.txt", plain, "%.6g")
        yield


def write(name: str, text: object) -> None:
    pathlib.Path(name).write_text(f"{text}\n")


def save_any_array(array: Any) -> None:
    np.savetxt("savetxt.txt", array, header="saved by NumPy")
    np.savetxt("savetxt.csv.gz", array, delimiter=",")
    np.save("fortran.npy", np.asfortranarray(array.astype(">f8")))
    np.save("long.npy", array.astype(np.longdouble))
    np.savez("savez.npz", array)
    np.savez_compressed("compressed.npz", x=np.asfortranarray(array), n=8, note="text")
    scipy.io.savemat("v4.mat", {"x": array.astype(float)}, format="4")
    scipy.io.savemat("v7.mat", {"x": array, "n": 8, "s": "text"}, do_compression=True)
    scipy.io.mmwrite("array.mtx", np.atleast_2d(array))
    write("print.txt", array)
    write("repr.txt", repr(array.astype(np.float32)))
    write("list.py", f"x = {array.tolist()}")
    write("indented.json", json.dumps({"x": array.tolist()}, indent=2))
    table = pd.DataFrame(array)
    table.to_csv("pandas.csv")
    table.to_csv("pandas_no_index.csv", index=False)
    table.to_csv("pandas_german.csv", sep=";", decimal=",")
    table.add_prefix("bit ").to_csv("pandas_named.tsv", sep="\t")
    write("pandas_printed.txt", table.to_string())


def save_frames(llrs: Any) -> None:
    save_any_array(llrs)
    write("each_printed.txt", "\n".join(str(frame) for frame in llrs))
    write("each_repr.txt", "\n".join(repr(frame) for frame in llrs))
    write("flat_printed.txt", llrs.ravel())
    np.savetxt("one_row.csv", llrs.reshape(1, -1), "%g", ",")
    np.savetxt("columns.txt", llrs.T)
    np.save("columns.npy", llrs.T)
    scipy.io.savemat("columns.mat", {"llr": llrs.T})
    pd.DataFrame(llrs.T).to_csv("pandas_columns.csv")
    pd.DataFrame(llrs).rename_axis("frame").add_prefix("b").to_csv("named_index.csv")
    series = pd.Series(llrs.ravel())
    series.to_csv("series.csv")
    series.to_csv("series_no_index.csv", index=False)
    write("series_printed.txt", series.to_string(dtype=True))
    llrs.astype("<f8").tofile("raw.f64")
    llrs.astype(">f4").tofile("raw.f32be")
    pathlib.Path("raw.f16.gz").write_bytes(gzip.compress(llrs.astype("<f2").tobytes()))


def save_matrix(matrix: Any) -> None:
    save_any_array(matrix)
    np.save("bool.npy", matrix.astype(bool))
    np.savetxt("runs.txt", matrix, "%d", "")
    write("bool.txt", matrix.astype(bool))
    np.savetxt("argwhere.txt", np.argwhere(matrix), "%d")
    sparse = scipy.sparse.csr_matrix(matrix)
    for form in "csr", "csc", "coo":
        scipy.sparse.save_npz(f"{form}.npz", sparse.asformat(form))
    scipy.io.savemat("sparse.mat", {"H": sparse.astype(float)})
    scipy.io.savemat("../sparse_v4.mat", {"H": sparse.astype(float)}, format="4")
    scipy.io.savemat("logical.mat", {"H": sparse.astype(bool)}, do_compression=True)
    scipy.io.mmwrite("coordinate.mtx", sparse)
    write("sparse_printed.txt", "\n".join(
        f"  ({row}, {column})\t1" for row, column in np.argwhere(matrix)))


def main() -> None:
    np.set_printoptions(threshold=sys.maxsize)
    random = np.random.default_rng(1)
    llrs = random.integers(-24, 25, (3, 32)) / 4
    with folder("frames", llrs):
        save_frames(llrs)
    frozen = np.array([i for i in range(64) if bin(i).count("1") < 4])
    with folder("lists", frozen):
        save_any_array(frozen)
        np.save("mask.npy", np.isin(np.arange(64), frozen))
        write("mask_printed.txt", np.isin(np.arange(64), frozen))
    matrix = np.hstack([random.integers(0, 2, (5, 40)), np.eye(5, dtype=int)])
    with folder("matrices", matrix):
        save_matrix(matrix)


main()
