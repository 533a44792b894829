"""Encoding and decoding."""

import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from common import EXAMPLES, P256, program, transmit
from numpy.testing import assert_array_equal

import polarc

CODEC = polarc.compile(P256)
BITS, LLR = transmit(CODEC, (6, 20), 2)
# Every type holds these exactly.
WHOLE = np.round(LLR)


def assert_same(found: polarc.Decoded, wanted: polarc.Decoded) -> None:
    for field in ("payload", "success", "iterations", "posterior", "rnti"):
        assert_array_equal(getattr(found, field), getattr(wanted, field), field)


@pytest.mark.parametrize("keys", [
    "N: 256\nK: 128\nconstruction: {method: 5g}",
    "N: 100\nK: 40\ncrc: crc11\nconstruction: {method: 5g}\ndecoder: {rescue: 4}",
    "standard: nr-uplink\nK: 400\nE: 1101",
])
def test_matches_the_reference_runtime(keys: str, tmp_path: Path) -> None:
    code, given, out, status = (tmp_path / name for name in
                                ("c.yaml", "in.npy", "out.npy", "status.npy"))
    code.write_text(keys)
    codec = polarc.compile(code)
    bits, llr = transmit(codec, (40,), 1.5)
    np.save(given, bits)
    program("polar-run", "encode", code, given, "-o", out)
    assert_array_equal(codec.encode(bits), np.load(out))

    np.save(given, llr)
    result = codec.decode(llr, soft=True)
    assert 0 < result.success.sum() < 40
    decode = ("decode", code, given, "--reference", "-o", out)
    program("polar-run", *decode, f"--status={status}")
    assert_array_equal(result.payload, np.load(out))
    assert_array_equal(np.where(result.success, 1, -1) * result.iterations,
                       np.load(status).ravel())
    program("polar-run", *decode, "--soft")
    assert result.posterior is not None
    assert_array_equal(result.posterior, np.load(out))


@pytest.mark.parametrize("shape", [(), (1,), (0,), (3, 0), (2, 3, 5)])
def test_any_leading_shape(shape: tuple[int, ...]) -> None:
    bits, llr = transmit(CODEC, shape, 8)
    result = CODEC.decode(llr, soft=True)
    assert result.payload.shape == bits.shape and result.payload.dtype == np.uint8
    assert_array_equal(result.payload, bits)
    assert result.success.shape == result.iterations.shape == shape
    assert result.success.all() and (result.iterations == 1).all()
    assert result.posterior is not None and result.posterior.shape == llr.shape
    assert CODEC.decode(llr).posterior is None


@pytest.mark.parametrize(
    "dtype", ["f2", "f8", "g", ">f4", ">i2", "i1", "i2", "i4", "i8", "O"])
def test_any_type_of_llrs(dtype: str) -> None:
    assert_same(CODEC.decode(WHOLE.astype(dtype)), CODEC.decode(WHOLE))


@pytest.mark.parametrize("dtype", ["?", "i1", "u2", "i4", "i8", "u8", "f4", "f8"])
def test_any_type_of_bits(dtype: str) -> None:
    assert_array_equal(CODEC.encode(BITS.astype(dtype)), CODEC.encode(BITS))


def unaligned(array: Any) -> Any:
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype,
                         offset=1).reshape(array.shape)


def in_records(array: Any) -> Any:
    records = np.zeros(array.shape, [("value", array.dtype), ("flag", "u1")])
    records["value"] = array
    return records["value"]


@pytest.mark.parametrize("view", [
    np.asfortranarray, unaligned, in_records,
    lambda a: a[::-1, ::3], lambda a: a[0, ::-2], lambda a: a[0].T.copy().T,
    lambda a: a[..., ::-1].copy()[..., ::-1], lambda a: a.repeat(2, -1)[..., ::2],
    lambda a: np.broadcast_to(a[0, 0], (5, a.shape[-1])),
])
def test_any_strides(view: Callable[[Any], Any]) -> None:
    assert_same(CODEC.decode(view(LLR)), CODEC.decode(np.array(view(LLR), order="C")))
    assert_array_equal(CODEC.encode(view(BITS)),
                       CODEC.encode(np.array(view(BITS), order="C")))


class Capsule:
    """Offers DLPack alone."""

    def __dlpack__(self, **options: Any) -> Any:
        return LLR.__dlpack__(**options)

    def __dlpack_device__(self) -> Any:
        return LLR.__dlpack_device__()


class Tensor:
    """Like PyTorch's, gives no array while it has a gradient or is bfloat16."""

    def __init__(self, has_gradient: bool, size: int) -> None:
        self.has_gradient, self.size = has_gradient, size

    def __array__(self, *_: Any, **__: Any) -> Any:
        assert not self.has_gradient and self.size == 4
        return LLR

    def detach(self) -> "Tensor":
        return Tensor(False, self.size)

    def float(self) -> "Tensor":
        return Tensor(self.has_gradient, 4)

    def is_floating_point(self) -> bool:
        return True

    def element_size(self) -> int:
        return self.size


@pytest.mark.parametrize("given", [LLR.tolist(), LLR.data, Capsule(), Tensor(True, 2)],
                         ids=lambda given: type(given).__name__)
def test_other_holders_of_numbers(given: Any) -> None:
    assert_same(CODEC.decode(given), CODEC.decode(LLR))


def test_values_that_float32_cannot_hold() -> None:
    llr = np.where(CODEC.encode(BITS), -1e300, np.inf)
    llr[..., 0] = np.nan
    assert_array_equal(CODEC.decode(llr).payload, BITS)


def test_quantised_input() -> None:
    steps = CODEC.quantize(LLR)
    assert_array_equal(steps, np.clip(np.round(LLR * CODEC.llr_scale), -127, 127))
    assert_same(CODEC.decode(np.asfortranarray(steps), quantized=True),
                CODEC.decode(LLR))
    assert_same(CODEC.decode(steps, quantized=True, soft=True),
                CODEC.decode(steps / CODEC.llr_scale, soft=True))


@pytest.mark.parametrize("call, kind, message", [
    (lambda: CODEC.decode(LLR[..., 1:]), polarc.Error, r"N = 256 .* \(6, 20, 255\)"),
    (lambda: CODEC.decode(LLR[0].T), polarc.Error, "transpose it"),
    (lambda: CODEC.decode(1.0), polarc.Error, "N = 256"),
    (lambda: CODEC.decode(LLR + 0j), TypeError, "real numbers, not complex"),
    (lambda: CODEC.decode(["1"] * 256), TypeError, "real numbers"),
    (lambda: CODEC.decode(LLR > 0), TypeError, "truth values"),
    (lambda: CODEC.decode(LLR, quantized=True), TypeError, "must be int8"),
    (lambda: CODEC.decode(LLR, threads=0), polarc.Error, "threads must be"),
    (lambda: CODEC.decode(LLR, rnti=1), polarc.Error, "no RNTI"),
    (lambda: CODEC.encode(BITS, rnti=1), polarc.Error, "no RNTI"),
    (lambda: CODEC.recover_rnti(LLR), polarc.Error, "no RNTI"),
    (lambda: CODEC.encode(LLR), polarc.Error, "K = 128"),
    (lambda: CODEC.encode(BITS * 2), polarc.Error, "0 or 1"),
    (lambda: CODEC.encode(BITS + 256 * BITS.astype(int)), polarc.Error, "0 or 1"),
    (lambda: CODEC.encode([np.nan] * 128), polarc.Error, "0 or 1"),
    (lambda: CODEC.encode([[0] * 128] * 9999 + [[-1] * 128], threads=3),
     polarc.Error, "0 or 1"),
])
def test_bad_input(call: Callable[[], Any], kind: type[Exception],
                   message: str) -> None:
    with pytest.raises(kind, match=message):
        call()


def test_rnti() -> None:
    codec = polarc.compile(EXAMPLES / "nr_downlink.yaml")
    other = polarc.compile(standard="nr-downlink", K=codec.K, E=codec.N, rnti=0xBEEF)
    bits, llr = transmit(codec, (9,), 7, rnti=0xBEEF)
    assert_array_equal(codec.encode(bits, rnti=0xBEEF), other.encode(bits))
    assert codec.decode(llr, rnti=0xBEEF).success.all()
    assert not codec.decode(llr).success.any()
    found = codec.recover_rnti(llr)
    assert_array_equal(found.payload, bits)
    assert found.rnti is not None and found.rnti.tolist() == [0xBEEF] * 9
    assert codec.decode(transmit(codec, (9,), 7)[1]).success.all()
    with pytest.raises(polarc.Error, match="from 0 to 65535"):
        codec.decode(llr, rnti=65536)


def test_threads_change_nothing() -> None:
    bits, llr = transmit(CODEC, (20011,), 3)
    assert_array_equal(CODEC.encode(bits, threads=3), CODEC.encode(bits, threads=1))
    alone = CODEC.decode(llr, soft=True, threads=1)
    assert 0.98 < (alone.payload == bits).all(axis=1).mean() < 1
    with ThreadPoolExecutor(4) as pool:
        for result in pool.map(
                lambda given, count: CODEC.decode(given, soft=True, threads=count),
                [llr, llr.astype(float)] * 2, [1, 2, 5, None]):
            assert_same(result, alone)


def test_other_threads_run_and_ctrl_c_stops_a_long_call() -> None:
    # This would take many minutes. The signal's thread needs the GIL.
    codec = polarc.compile(P256, decoder={"early_stop": "never",
                                          "max_iterations": 500})
    llr = np.broadcast_to(LLR[0, 0], (4_000_000, codec.N))

    def interrupt() -> None:
        time.sleep(0.2)
        os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) as caught:
        threading.Thread(target=interrupt).start()
        codec.decode(llr, threads=2)
    frame = caught.traceback[-1].frame
    assert np.count_nonzero(frame.f_locals["iterations"] == 500) < len(llr) / 2
