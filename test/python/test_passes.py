"""Graphs, and passes that are Python functions."""

import gc
import json
import random
import weakref
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest
from common import P8, P256, transmit
from numpy.testing import assert_array_equal

import polarc
from polarc import Graph, Rewriter

TWO_CHECKS = "pir 1\ncheck c0 = x0 x1 h0\ncheck c1 = h0 x2 x3\n"


@polarc.register_pass
def my_condense(graph: Graph, rewriter: Rewriter) -> None:
    """Does what condense-deg2-vnh does."""
    def visit(variable: polarc.Variable) -> None:
        if variable.is_hidden and variable.degree == 2:
            rewriter.merge_checks(*variable.checks)
            rewriter.erase(variable)

    rewriter.for_each_variable(visit)


def once(edit: Callable[[Graph, Rewriter], object]) -> Callable[..., None]:
    runs = iter([edit])

    def run(graph: Graph, rewriter: Rewriter) -> None:
        for first in runs:
            first(graph, rewriter)

    return run


def test_a_pass_joins_a_pipeline_by_name() -> None:
    others = "remove-frozen,prune-deg1-cn,prune-deg1-vnh,"
    ours, theirs = (polarc.compile(P256, passes=others + name, decoder={"list": 2})
                    for name in ("my-condense", "condense-deg2-vnh"))
    assert ours.text() == theirs.text()
    assert ours.text() != polarc.compile(P256, passes=others[:-1]).text()
    llr = transmit(ours, (100,), 2)[1]
    assert_array_equal(ours.decode(llr).iterations, theirs.decode(llr).iterations)
    assert "Does what condense-deg2-vnh does." in polarc.list_passes()


def test_reading_a_graph() -> None:
    graph = polarc.compile(TWO_CHECKS).graph
    first, second = graph.checks
    hidden, = set(first.variables) & set(second.variables)
    assert (hidden.name, hidden.degree, hidden.origin) == ("h0", 2, None)
    assert hidden.is_hidden and not hidden.is_channel and not hidden.is_frozen
    assert hidden.checks == [first, second] == [graph.checks[0], graph.checks[-1]]
    assert sorted(v.positions for v in graph.variables) == [[], [0], [1], [2], [3]]
    assert graph.has_edge(first, hidden) and first != hidden
    assert (graph.girth(), graph.components(), graph.dimension()) == (None, 1, 3)
    with pytest.raises(IndexError):
        graph.checks[2]

    codec = polarc.compile(P256)
    sizes, graph = json.loads(codec.text("json")), codec.graph
    del codec
    assert (len(graph.checks), len(graph.variables), graph.num_edges) == (
        sizes["checks"], sizes["variables"], sizes["edges"])
    assert graph.girth() == 6 and graph.short_cycles()[0] == 0
    assert graph.code.information == sizes["information"]


def test_a_graph_is_a_picture() -> None:
    graph: Any = polarc.compile(TWO_CHECKS).graph
    picture = ElementTree.fromstring(graph._repr_svg_())
    assert picture.tag.endswith("svg") and {"h0", "x3"} <= set(picture.itertext())


def test_values_and_phases() -> None:
    seen: list[object] = []
    polarc.register_pass(lambda g, r, value="absent": seen.append(value), name="note")
    polarc.compile(P8, passes=["note", "note=3,note=0.5", "note=x",
                               lambda g, r: seen.append(r.allows_degree(4)),
                               "cap-cn-degree=3"])
    assert seen == ["absent", 3, 0.5, "x", True]
    polarc.register_pass("needy")(lambda g, r, value: seen.append(
        r.allows_degree(value)))
    polarc.compile(P8, passes="needy=4,cap-cn-degree=3")
    assert seen[-1] is False
    with pytest.raises(polarc.Error, match="needs a value"):
        polarc.compile(P8, passes="needy")
    with pytest.raises(polarc.Error, match="takes no value"):
        polarc.compile(P8, passes="my-condense=3")


def test_a_codec_keeps_the_pass_that_it_had() -> None:
    polarc.register_pass(my_condense, name="changing")
    before = polarc.compile(TWO_CHECKS, passes="changing")
    polarc.register_pass(lambda graph, rewriter: None, name="changing")
    after = polarc.compile(TWO_CHECKS, passes="changing")
    assert (before.text().count("check "), after.text().count("check ")) == (1, 2)


def test_bad_registrations() -> None:
    with pytest.raises(polarc.Error, match="lower-case"):
        polarc.register_pass(my_condense, name="a,b")
    with pytest.raises(TypeError, match="a graph, a rewriter"):
        polarc.register_pass(lambda graph: None)
    with pytest.raises(TypeError, match="yield"):
        polarc.register_pass(lambda graph, rewriter: (yield))
    with pytest.raises(polarc.Warning, match="hides"):
        polarc.register_pass(my_condense, name="default")


def first_of(graph: Graph, kind: str) -> polarc.Variable:
    return next(v for v in graph.variables if getattr(v, "is_" + kind))


def erased(graph: Graph, rewriter: Rewriter) -> polarc.Variable:
    variable = rewriter.add_hidden()
    rewriter.erase(variable)
    assert not variable.is_live and variable not in graph.variables
    return variable


@pytest.mark.parametrize("edit, kind, message", [
    (lambda g, r: r.erase(g.checks[0]), polarc.Error,
     "pass 'run' failed: it broke the graph: the graph accepts words outside"),
    (lambda g, r: r.add_check([first_of(g, "channel")]), polarc.Error,
     "rejects words"),
    (lambda g, r: r.erase(first_of(g, "channel")), polarc.Error, "no variable stands"),
    (lambda g, r: erased(g, r).degree, polarc.Error, r"h\d+ is no longer in the"),
    (lambda g, r: erased(g, r).checks, polarc.Error, "no longer"),
    (lambda g, r: r.erase(erased(g, r)), polarc.Error, "no longer"),
    (lambda g, r: r.add_check([erased(g, r)]), polarc.Error, "no longer"),
    (lambda g, r: g.has_edge(g.checks[0], erased(g, r)), polarc.Error, "no longer"),
    (lambda g, r: r.erase(g.copy().checks[0]), polarc.Error, "another graph"),
    (lambda g, r: r.degree_of_sum(g.checks[0], polarc.compile(P256).graph.checks[-1]),
     polarc.Error, "another graph"),
    (lambda g, r: r.merge_checks(g.checks[0], g.checks[0]), polarc.Error, "itself"),
    (lambda g, r: r.merge_variables(first_of(g, "frozen"), first_of(g, "channel")),
     polarc.Error, "frozen"),
    (lambda g, r: r.add_hidden((4, 0)), polarc.Error, "no stage 4"),
    (lambda g, r: r.add_check([], (0, 8)), polarc.Error, "a row 8"),
    (lambda g, r: r.add_into(g.checks[0], g.variables[0]), TypeError, "add_into"),
    (lambda g, r: r.add_check([g.checks[0]]), TypeError, "made of variables"),
    (lambda g, r: r.erase(None), TypeError, "erase"),
    (lambda g, r: r.erase(0), TypeError, "erase"),
    (lambda g, r: polarc.Variable(), TypeError, "constructor"),
    (lambda g, r: ThreadPoolExecutor().submit(r.add_hidden).result(), polarc.Error,
     "only the thread"),
    (lambda g, r: r.for_each_check(lambda check: 1 / 0), ZeroDivisionError, "zero"),
])
def test_faults_are_exceptions(edit: Any, kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        polarc.compile(P8, passes=once(edit))


def test_every_graph_of_a_list_is_checked() -> None:
    runs = iter(range(9))

    def second_time(graph: Graph, rewriter: Rewriter) -> None:
        if next(runs) == 1:
            rewriter.erase(graph.checks[0])

    with pytest.raises(polarc.Error, match="'second-time' failed: it broke"):
        polarc.compile(P8, passes=second_time, decoder={"list": 2})


def test_a_restless_pass_is_stopped() -> None:
    with pytest.raises(polarc.Error, match="does not settle"):
        polarc.compile(P8, passes=lambda g, r: r.add_into(g.checks[0], g.checks[1]))


def test_a_pass_must_repeat_itself() -> None:
    codec = polarc.compile(P8, passes=once(
        lambda g, r: r.add_into(g.checks[0], g.checks[1])))
    for use in (codec.text, lambda: polarc.simulate(codec, 3)):
        with pytest.raises(polarc.Error, match="same edits each time"):
            use()


def test_nothing_lent_outlives_its_pass() -> None:
    kept: list[Any] = []
    polarc.compile(P8, passes=lambda g, r: kept.extend(
        (g, r, g.checks[0], g.variables, iter(g.checks), g.copy())))
    graph, rewriter, check, view, iterator, copy = kept
    uses: list[Callable[[], object]] = [
        graph.svg, graph.girth, rewriter.add_hidden, lambda: check.variables,
        lambda: len(view), lambda: next(iterator),
        lambda: polarc.compile(P8, passes=lambda g, r: r.erase(check))]
    for use in uses:
        with pytest.raises(polarc.Error, match="has ended"):
            use()
    assert not check.is_live and "gone" in repr(check) and "gone" in repr(graph)
    assert len(copy.checks) == 24


def test_a_codec_that_its_pass_refers_to_is_freed() -> None:
    def make() -> "weakref.ref[polarc.Codec]":
        holder: list[polarc.Codec] = []
        holder.append(polarc.compile(P8, passes=lambda g, r: holder))
        return weakref.ref(holder[0])

    reference = make()
    gc.collect()
    assert reference() is None


@pytest.mark.parametrize("passes", ["none", "default"])
def test_random_edits_that_keep_the_code_reach_the_decoder(passes: str) -> None:
    def scramble(graph: Graph, rewriter: Rewriter) -> None:
        def origin(stages: int) -> tuple[int, int] | None:
            return dice.choice([None, (dice.randrange(stages), dice.randrange(32))])

        for _ in range(6):
            source, target = dice.sample(list(graph.checks), 2)
            rewriter.add_into(source, target)
            rewriter.add_check(dice.choice([[], source.variables]), origin(5))
            members = dice.sample(list(graph.variables), dice.randrange(3))
            rewriter.add_check([rewriter.add_hidden(origin(6)), *members], origin(5))
            rewriter.add_hidden(origin(6))

    for seed in range(40):
        dice = random.Random(seed)
        codec = polarc.compile(N=32, K=16, construction={"method": "5g"},
                               passes=[passes, once(scramble)])
        bits, llr = transmit(codec, (70,), 14)
        assert_array_equal(codec.decode(llr).payload, bits, f"seed {seed}")


def test_dump_dir(tmp_path: Path) -> None:
    polarc.compile(TWO_CHECKS, passes="my-condense", dump_dir=tmp_path)
    assert "my-condense" in (tmp_path / "index.html").read_text()
    assert "x0 x1 x2 x3" in (tmp_path / "001-my-condense.pir").read_text()
