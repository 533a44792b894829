"""Compiling a code, and what the result can do."""

import os
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import bit_frames, llr_frames, thread_count, whole_number
from ._description import description_text, is_pir, matrix_text, settings_text
from ._native import Error, Graph, SourceKind
from ._passes import Passes, Pipeline

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

PathLike = str | os.PathLike[str]


@dataclass(frozen=True, eq=False)
class Decoded:
    """What `Codec.decode` found. Each array has the input's leading shape."""

    payload: NDArray[np.uint8]
    """K bits for each frame; the best guess where it failed."""
    success: NDArray[np.bool_]
    """Whether a frame became a codeword, with a valid CRC if the code has one."""
    iterations: NDArray[np.int32]
    """Each list that rescue tries counts as one."""
    posterior: NDArray[np.float32] | None = None
    """With `soft`, N LLRs for each frame."""
    rnti: NDArray[np.uint16] | None = None
    """From `recover_rnti`, each frame's."""


@dataclass(frozen=True)
class _Recipe:
    """All that a codec is made from, and so what it is pickled as."""

    kind: SourceKind
    source: str
    pipeline: Pipeline
    name: str | None = None
    settings: str = ""
    matrix: str | None = None

    def compile(self, dump_dir: str | None) -> _native.Codec:
        if self.matrix is None:
            return _native.compile(self.kind, os.fsencode(self.source), self.name,
                                   self.settings, self.pipeline.native(), dump_dir)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "parity_check.mtx")
            path.write_text(self.matrix)
            source = self.source + description_text({"parity_check": path})
            return replace(self, source=source, matrix=None).compile(dump_dir)


def _checked(rnti: int | None) -> int | None:
    return None if rnti is None else whole_number(rnti, "rnti", 0, 0xFFFF)


class Codec:
    """A code with its encoder and decoder, as `polarc.compile` makes it.

    It never changes, and any number of threads may use it at once. Its methods
    take arrays of any leading shape, real type and strides, and whatever NumPy
    can view as one, such as tensors on the CPU. They release the GIL, and share
    a large array among `threads` threads: by default, one for each core.
    """

    def __init__(self, recipe: _Recipe, dump_dir: str | None = None) -> None:
        self._native = recipe.compile(dump_dir)
        if recipe.kind == SourceKind.PATH:
            recipe = replace(recipe, source=os.path.abspath(recipe.source))
        self._recipe = replace(recipe, pipeline=recipe.pipeline.used())
        self._n, self._k = self._native.code.N, self._native.code.K
        self._graph = self._native.graph

    def __reduce__(self) -> tuple[Any, ...]:
        return Codec, (self._recipe,)

    def __repr__(self) -> str:
        return f"<Codec {self.name}: N = {self.N}, K = {self.K}>"

    @property
    def name(self) -> str:
        """The prefix of generated symbols, and the label in results."""
        return self._native.name

    @property
    def N(self) -> int:
        """The transmitted bits of a frame."""
        return self._n

    @property
    def K(self) -> int:
        """The payload bits of a frame, without the CRC."""
        return self._k

    @property
    def information(self) -> NDArray[np.intp]:
        """The positions of payload, CRC and parity-check bits in u, rising."""
        return np.array(self._native.code.information, np.intp)

    @property
    def graph(self) -> Graph:
        """The graph that the passes left; of a list of graphs, the first."""
        return self._graph

    @property
    def hidden(self) -> int:
        """The leading columns of `parity_check()` that are not transmitted."""
        return self._native.parity_check()[1]

    @property
    def settings(self) -> dict[str, str]:
        """The decoder's settings, with those that polarc chose."""
        words = (word.partition("=") for word in self._native.settings.split())
        return {key: value for key, _, value in words}

    @property
    def llr_scale(self) -> float:
        """The steps of a quantised LLR in a unit."""
        return self._native.llr_scale

    @property
    def instruction_set(self) -> str:
        """That of the kernel which was chosen for this processor."""
        return self._native.instruction_set

    def encode(
        self, bits: ArrayLike, *, rnti: int | None = None, threads: int | None = None
    ) -> NDArray[np.uint8]:
        """Turns payloads of shape (..., K) into codewords of shape (..., N).

        Args:
            rnti: For this call, in place of the description's `rnti`.
        """
        frames, shape = bit_frames(bits, self._k)
        codewords = np.empty((*shape, self._n), np.uint8)
        self._native.encode(frames, codewords, _checked(rnti), thread_count(threads))
        return codewords

    def quantize(self, llr: ArrayLike) -> NDArray[np.int8]:
        """round(llr * llr_scale), saturated, for LLRs of shape (..., N)."""
        frames, shape = llr_frames(llr, self._n)
        steps = np.empty((*shape, self._n), np.int8)
        self._native.quantize(frames, steps)
        return steps

    def decode(
        self, llr: ArrayLike, *, soft: bool = False, rnti: int | None = None,
        quantized: bool = False, threads: int | None = None,
    ) -> Decoded:
        """Decodes LLRs of shape (..., N). An LLR is ln P(0)/P(1); NaN counts as 0.

        Args:
            soft: Also gives the posterior LLRs of the transmitted bits.
            rnti: For this call, in place of the description's `rnti`.
            quantized: The input is int8 in steps, as `quantize` makes it.
                Without this, integers are LLRs like any other numbers.
        """
        frames, shape = llr_frames(llr, self._n)
        if quantized:
            if frames.dtype != np.int8:
                raise TypeError(f"quantised LLRs must be int8, not {frames.dtype}")
            # Only the decoder of floats has soft output.
            frames = (frames / np.float32(self.llr_scale) if soft
                      else np.ascontiguousarray(frames))
        posterior = np.empty((*shape, self._n), np.float32) if soft else None
        return self._decode(frames, shape, posterior, None, rnti,
                            quantized and not soft, threads)

    def recover_rnti(self, llr: ArrayLike, *, threads: int | None = None) -> Decoded:
        """Decodes PDCCH frames for any RNTI, and gives each frame's as `rnti`.

        That leaves 8 of the CRC's 24 bits to detect errors.
        """
        frames, shape = llr_frames(llr, self._n)
        found = np.empty(shape, np.uint16)
        return self._decode(frames, shape, None, found, None, False, threads)

    def _decode(
        self, frames: NDArray[Any], shape: tuple[int, ...],
        posterior: NDArray[np.float32] | None, found: NDArray[np.uint16] | None,
        rnti: int | None, quantized: bool, threads: int | None,
    ) -> Decoded:
        payload = np.empty((*shape, self._k), np.uint8)
        success, iterations = np.empty(shape, np.bool_), np.empty(shape, np.int32)
        self._native.decode(frames, payload, success, iterations, posterior, found,
                            _checked(rnti), bool(quantized), thread_count(threads))
        return Decoded(payload, success, iterations, posterior, found)

    def parity_check(self) -> "csr_matrix":
        """The graph as a SciPy sparse matrix, with the alist's rows and columns.

        The first `hidden` columns are not transmitted; the transmitted bits follow.
        """
        from scipy.sparse import csr_matrix  # It is slow to import.

        columns, _, starts, items = self._native.parity_check()
        return csr_matrix((np.ones(len(items), np.int32), items, starts),
                          shape=(len(starts) - 1, columns))

    def emit(
        self, path: PathLike, kind: str | None = None, *,
        hls_parallelism: int | None = None, initiation_interval: int | None = None,
        logic_levels: int | None = None, posteriors: bool = False,
    ) -> None:
        """Writes what `polarc -o path` would, with the options of those names.

        The extension tells the kind of output, unless `kind` does, as --emit would.
        """
        parallelism, interval, levels = (
            None if count is None else str(count)
            for count in (hls_parallelism, initiation_interval, logic_levels))
        options = _native.BackendOptions(parallelism, interval, levels, posteriors)
        # There is text only for the path "-".
        print(self._native.emit(self._recipe.pipeline.native(), os.fspath(path),
                                kind or "", options), end="")

    def text(self, kind: str = "pir") -> str:
        """What `polarc --emit=kind` would print."""
        return self._native.emit(self._recipe.pipeline.native(), "-", kind,
                                 _native.BackendOptions())


def _recipe_of_keys(keys: dict[str, Any], pipeline: Pipeline) -> _Recipe:
    matrix = None
    if not isinstance(keys.get("parity_check"), (str, os.PathLike, type(None))):
        matrix = matrix_text(keys.pop("parity_check"))
    if not keys and matrix is None:
        raise Error("give a description: its path, its text or its keys")
    return _Recipe(SourceKind.DESCRIPTION, description_text(keys), pipeline,
                   matrix=matrix)


def compile(
    source: PathLike | Mapping[str, Any] | None = None, /, *,
    passes: Passes | None = None, lowering: str = "factor-graph",
    dump_dir: PathLike | None = None, **keys: Any,
) -> Codec:
    """Compiles a code and its decoder. This needs no C++ compiler.

        polarc.compile("code.yaml", decoder={"max_iterations": 20})
        polarc.compile(standard="nr-uplink", K=64, E=128, decoder={"rescue": 8})

    Args:
        source: The path of a description or a .pir file; the text of either, if
            it has a line break or is in braces; or a description's keys.
        passes: Names with commas between them, which repeat until nothing
            changes; or a function; or a list of such phases, which run in turn.
        lowering: Starts from the "factor-graph" or from the "dense" matrix.
        dump_dir: Gets the graph after each pass, and a page of their pictures.
        keys: A description's keys. Lists may be arrays, and `parity_check` a
            matrix. Beside a path or a text, `name` and `decoder` override its own.

    Raises:
        Error: With the message that the program polarc would print.
    """
    pipeline = Pipeline.of(passes, lowering)
    if source is None or isinstance(source, Mapping):
        recipe = _recipe_of_keys({**(source or {}), **keys}, pipeline)
    else:
        name, settings = keys.pop("name", None), keys.pop("decoder", None) or {}
        if keys:
            raise TypeError(f"{min(keys)!r} does not go with a path or a text; only "
                            "'name' and 'decoder' override its keys")
        if name == "":
            raise Error("the name is empty")
        text, kind = os.fsdecode(source), SourceKind.PATH
        if isinstance(source, str) and ("\n" in text or text[:1] + text[-1:] == "{}"):
            kind = SourceKind.PIR if is_pir(text) else SourceKind.DESCRIPTION
        recipe = _Recipe(kind, text, pipeline, name, settings_text(settings))
    return Codec(recipe, None if dump_dir is None else os.fspath(dump_dir))
