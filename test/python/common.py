"""What the tests of the Python package share."""

import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import polarc

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(polarc.__file__).parents[2]
EXAMPLES = ROOT / "examples"
P8, P256 = EXAMPLES / "p8.yaml", EXAMPLES / "p256.yaml"


def run(*command: object, cwd: Path | None = None,
        env: dict[str, str] | None = None) -> str:
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=env, text=True,
                          capture_output=True, timeout=300, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def program(name: str, *arguments: object) -> str:
    return run(BUILD / "bin" / name, *arguments)


def transmit(
    codec: polarc.Codec, shape: tuple[int, ...], ebn0_db: float,
    rnti: int | None = None,
) -> tuple[NDArray[np.uint8], NDArray[np.float32]]:
    """Random payloads, and their LLRs after BPSK with white noise."""
    random = np.random.default_rng(1)
    bits = random.integers(0, 2, (*shape, codec.K), np.uint8)
    variance = codec.N / (2 * codec.K) / 10 ** (ebn0_db / 10)
    received = random.normal(1.0 - 2.0 * codec.encode(bits, rnti=rnti), variance**0.5)
    return bits, (2 * received / variance).astype(np.float32)
