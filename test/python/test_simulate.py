"""Simulations, their progress and their plots."""

import io
import os
import pickle
import signal
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pandas
import pytest
from common import EXAMPLES, P256, program, run

import polarc

CODEC = polarc.compile(P256)


def table(results: Any) -> Any:
    return pandas.DataFrame(results).drop(columns="seconds")


@pytest.mark.parametrize("options, flags", [
    ({"ebn0": np.arange(1, 1.35, 0.1, np.float32), "decoders": ["compiled", "sc"]},
     "--ebn0=1:0.1:1.3 --decoder=compiled --decoder=sc"),
    ({"esn0": "7,8", "channel": "rayleigh", "modulation": "qam16", "seed": 7},
     "--esn0=7,8 --channel=rayleigh --modulation=qam16 --seed=7"),
    ({"probability": 0.3, "channel": "bec", "max_frames": 1e3, "threads": 3},
     "--probability=0.3 --channel=bec --max-frames=1000"),
])
def test_gives_polar_sims_rows(options: dict[str, Any], flags: str) -> None:
    text = program("polar-sim", P256, "--frame-errors=30", *flags.split())
    pandas.testing.assert_frame_equal(
        table(polarc.simulate(CODEC, frame_errors=30, **options)),
        table(pandas.read_csv(io.StringIO(text))), check_dtype=False)


@pytest.mark.parametrize("options, message", [
    ({}, "needs --ebn0"), ({"ebn0": []}, "needs --ebn0"),
    ({"ebn0": 1, "esn0": 1}, "or else"), ({"ebn0": np.nan}, "nan"),
    ({"ebn0": 1, "channel": "awg"}, "did you mean 'awgn'"),
    ({"ebn0": 1, "decoders": "scl"}, "list size"),
    ({"ebn0": 1, "decoders": ["sc", "sc"]}, "repeated"),
    ({"ebn0": 1, "decoders": []}, "no decoder"),
    ({"ebn0": 1, "frame_errors": 0}, "frame_errors must be"),
    ({"ebn0": 1, "max_time": 0}, "max_time"), ({"ebn0": 1, "resume": True}, "output"),
])
def test_bad_options(options: dict[str, Any], message: str) -> None:
    with pytest.raises(polarc.Error, match=message):
        polarc.simulate(CODEC, **options)


def test_progress_goes_to_pythons_stream(capsys: Any) -> None:
    polarc.simulate(CODEC, [1, 2])
    out, err = capsys.readouterr()
    assert out == "" and [line.split()[:2] for line in err.splitlines()] == [
        ["decoder", "Eb/N0"], ["compiled", "1"], ["compiled", "2"]]
    polarc.simulate(CODEC, 1, progress=False)
    assert capsys.readouterr() == ("", "")


class ImpatientTerminal(io.StringIO):
    """Presses Ctrl-C once a live line has been written over."""

    def isatty(self) -> bool:
        return True

    def write(self, text: str) -> int:
        if text.startswith("\r") and "%" in text:
            os.kill(os.getpid(), signal.SIGINT)
        return super().write(text)


def test_ctrl_c_keeps_the_counts(tmp_path: Path, monkeypatch: Any) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(sys, "stderr", ImpatientTerminal())
    options: dict[str, Any] = {"ebn0": [1, 20], "max_frames": 1e12,
                               "output": tmp_path / "ber.csv"}
    with pytest.raises(KeyboardInterrupt) as caught:
        polarc.simulate(CODEC, **options)
    assert isinstance(caught.value, polarc.Interrupted)
    stopped = caught.value.results
    assert stopped["stopped_by"].tolist() == ["errors", "unfinished"]
    assert pandas.read_csv(options["output"]).frames.tolist() == list(stopped["frames"])

    resumed = polarc.simulate(CODEC, **options, resume=True, progress=False,
                              max_time=stopped["seconds"][1] + 0.05)
    assert resumed["stopped_by"].tolist() == ["errors", "time"]
    assert resumed["seconds"][0] == stopped["seconds"][0]
    assert resumed["frames"][1] >= stopped["frames"][1] > 0


def test_plots_and_files(tmp_path: Path) -> None:
    results = polarc.simulate(P256, [1, 2])
    assert repr(pickle.loads(pickle.dumps(results))) == repr(results)
    results.save(tmp_path / "ber.csv")
    results.plot(tmp_path / "ber.svg")
    assert (tmp_path / "ber.svg").read_text() == program(
        "polar-sim", "--replot", tmp_path / "ber.csv")
    both = polarc.plot(tmp_path / "ber.csv", polarc.simulate(CODEC, 1, decoders="sc"))
    assert {"compiled", "sc"} <= set(
        ElementTree.fromstring(both._repr_svg_()).itertext())
    with pytest.raises(polarc.Error, match="SVG"):
        both.save(tmp_path / "ber.png")


def test_the_example_of_a_pass(tmp_path: Path) -> None:
    lines = run(sys.executable, EXAMPLES / "python/own_pass.py", cwd=tmp_path
                ).splitlines()
    before, after = (int(line.split(": ")[2].split()[0]) for line in lines[:2])
    assert after < before
    rates = np.array([float(line.split()[4]) for line in lines[3:]]).reshape(2, 4)
    assert (np.diff(rates) < 0).all() and (rates[0] != rates[1]).any()
    assert "default+eliminate" in (tmp_path / "ber.svg").read_text()
