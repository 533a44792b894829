"""Descriptions, errors and outputs."""

import json
import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from common import P8, P256, program, transmit
from numpy.testing import assert_array_equal

import polarc

KEYS: dict[str, Any] = {"name": "p256", "N": 256, "K": 128,
                        "construction": {"method": "bhattacharyya"}}
PIR = program("polarc", P256)


def test_all_ways_to_give_a_code() -> None:
    for codec in (polarc.compile(P256), polarc.compile(str(P256)),
                  polarc.compile(P256.read_text()), polarc.compile(json.dumps(KEYS)),
                  polarc.compile(KEYS), polarc.compile(**KEYS, crc=None),
                  polarc.compile({**KEYS, "K": 3}, K=np.int16(128)),
                  polarc.compile("# A comment.\n" + PIR)):
        assert (codec.name, codec.N, codec.K) == ("p256", 256, 128)
        assert codec.text() == PIR


@pytest.mark.parametrize("keys", [
    {"information": [3, 5, 6, 7]}, {"information": {7, 3, 5, 6}},
    {"information": np.array([3.0, 5, 6, 7])}, {"frozen": (0, 1, 2, np.uint8(4))},
    {"frozen": np.array([1, 1, 1, 0, 1, 0, 0, 0], bool)},
    {"frozen": [True, True, np.True_, False, True, False, False, np.False_]},
    {"frozen": (i for i in (1, 2, 3, 5)), "index_base": 1, "systematic": np.True_},
])
def test_lists_of_any_kind(keys: dict[str, Any]) -> None:
    assert polarc.compile(N=8, **keys).information.tolist() == [3, 5, 6, 7]


def test_paths_among_the_keys(tmp_path: Path) -> None:
    path = tmp_path / 'fro"zen é.txt'
    path.write_text("0 1 2 4")
    assert polarc.compile(N=8, frozen=path).information.tolist() == [3, 5, 6, 7]


def test_overriding_a_file() -> None:
    orders = np.array([[0, 1, 2], [2, 1, 0]])
    codec = polarc.compile(P8, name="mine", decoder={"max_iterations": 7,
                                                     "stage_orders": orders})
    assert codec.name == "mine" and codec.settings["max_iterations"] == "7"
    assert codec.settings["stage_orders"] == "0,1,2/2,1,0"
    with pytest.raises(TypeError, match="'K' does not go with a path"):
        polarc.compile(P8, K=3)


@pytest.mark.parametrize("source, keys, message", [
    (None, {}, "give a description"),
    ("absent.yaml", {}, "absent.yaml.*error: "),
    (KEYS, {"K": 300}, r"<description>:3:4: error: .*\n  K: 300\n     \^"),
    (KEYS, {"sistematic": True}, "did you mean 'systematic'"),
    (KEYS, {"decoder": {"rule": "minsum"}}, "did you mean 'min-sum'"),
    (P8, {"decoder": {"rescue": -1}}, "decoder:1:8: error"),
    (P8, {"passes": "defualt"}, "did you mean 'default'"),
    (P8, {"lowering": "sparse"}, "factor-graph, dense"),
    (None, {"parity_check": [[1, 2, 1]]}, "zeros and ones"),
    (None, {"parity_check": [1, 1, 1]}, "two axes"),
])
def test_errors_have_the_compilers_message(
    source: Any, keys: dict[str, Any], message: str, capfd: Any,
) -> None:
    with pytest.raises(polarc.Error, match=message):
        polarc.compile(source, **keys)
    assert capfd.readouterr() == ("", "")


def test_warnings_are_pythons(capfd: Any) -> None:
    with pytest.warns(polarc.Warning) as caught:
        polarc.compile(N=256, frozen=polarc.compile(P256).information)
    assert [warning.filename for warning in caught] == [__file__]
    assert capfd.readouterr() == ("", "")


def test_parity_check_is_the_alists() -> None:
    codec = polarc.compile(P256)
    matrix = codec.parity_check()
    lines = program("polarc", P256, "--emit=alist").splitlines()
    columns, rows = map(int, lines[0].split())
    assert matrix.shape == (rows, columns) and columns == codec.hidden + codec.N
    assert matrix.tolil().rows.tolist() == [
        [int(word) - 1 for word in line.split() if word != "0"]
        for line in lines[-rows:]]

    words = codec.encode(transmit(codec, (20,), 0)[0])
    dense = polarc.compile(P256, lowering="dense", passes="none").parity_check()
    assert not (dense @ words.T % 2).any()
    for again in (polarc.compile(parity_check=matrix, hidden=codec.hidden),
                  polarc.compile(parity_check=dense.toarray())):
        assert (again.N, again.K) == (256, 128)
        assert again.decode(4.0 - 8 * words).success.all()


@pytest.mark.parametrize("name, options", [
    ("d.cpp", {}), ("d.alist", {}), ("d.json", {}), ("d.svg", {}),
    ("hls", {"kind": "hls", "hls_parallelism": 2}),
    ("rtl", {"kind": "verilog", "initiation_interval": 2, "logic_levels": 3,
             "posteriors": True}),
])
def test_emits_what_the_program_does(name: str, options: dict[str, Any],
                                     tmp_path: Path) -> None:
    def contents(folder: Path) -> dict[Path, bytes]:
        return {path.relative_to(folder): path.read_bytes()
                for path in folder.rglob("*") if path.is_file()}

    flags = [f"--{'emit' if key == 'kind' else key.replace('_', '-')}={value}"
             for key, value in options.items()]
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    ours.mkdir()
    theirs.mkdir()
    codec = polarc.compile(P8, passes="paper", decoder={"max_iterations": 2})
    codec.emit(ours / name, **options)
    program("polarc", P8, "--passes=paper", "--set=max_iterations=2", "-o",
            theirs / name, *flags)
    assert contents(ours) == contents(theirs) != {}


def test_emit_spares_the_description(tmp_path: Path) -> None:
    path = tmp_path / "code.yaml"
    path.write_text(P8.read_text())
    with pytest.raises(polarc.Error, match="input"):
        polarc.compile(path).emit(path, "pir")
    with pytest.raises(polarc.Error, match="extension"):
        polarc.compile(path).emit(tmp_path / "decoder")
    assert [file.read_text() for file in tmp_path.iterdir()] == [P8.read_text()]


def test_a_codec_can_go_to_another_process(monkeypatch: Any) -> None:
    monkeypatch.chdir(P256.parent)
    codec = polarc.compile(P256.name, passes="paper", decoder={"max_iterations": 3})
    monkeypatch.chdir("/")
    copy = pickle.loads(pickle.dumps(codec))
    llr = transmit(codec, (50,), 2)[1]
    assert copy.text() == codec.text()
    assert_array_equal(copy.decode(llr).payload, codec.decode(llr).payload)
