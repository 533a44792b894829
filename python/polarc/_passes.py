"""The passes that are Python functions, by name."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, overload

from . import _native
from ._messages import warn
from ._native import Error, Graph, Rewriter

PassFunction = Callable[..., object]
Passes = str | PassFunction | Sequence[str | PassFunction]
_Function = TypeVar("_Function", bound=PassFunction)

_registered: dict[str, PassFunction] = {}


def _name_of(function: PassFunction) -> str:
    name = getattr(function, "__name__", type(function).__name__)
    return re.sub("[^a-z0-9]+", "-", name.lower()).strip("-") or "pass"


def _parameter_of(function: PassFunction) -> inspect.Parameter | None:
    """The one that takes the value of `name=value`."""
    signature = inspect.signature(function)
    if (inspect.isgeneratorfunction(function)
            or inspect.iscoroutinefunction(function)):
        raise TypeError("a pass must be a plain function, without yield or async")
    for count in (3, 2):
        try:
            signature.bind(*[None] * count)
        except TypeError:
            continue
        parameters = list(signature.parameters.values())
        return parameters[min(2, len(parameters) - 1)] if count == 3 else None
    raise TypeError(f"the pass {_name_of(function)!r} must take a graph, a rewriter "
                    "and at most one value")


def _parse_value(text: str) -> object:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            pass
    return text


def _define(name: str, function: PassFunction) -> tuple[str, str, str, Any]:
    parameter = _parameter_of(function)
    needs_value = (parameter is not None and parameter.default is parameter.empty
                   and parameter.kind != parameter.VAR_POSITIONAL)

    def run(graph: Graph, rewriter: Rewriter, text: str) -> None:
        if needs_value and not text:
            raise Error(f"pass {name!r} needs a value, as in {name}=4")
        function(graph, rewriter, *([_parse_value(text)] if text else []))

    summary = (inspect.getdoc(function) or "").partition("\n")[0]
    return name, parameter.name.upper() if parameter else "", summary, run


@overload
def register_pass(function: _Function, /, *, name: str | None = None) -> _Function:
    ...


@overload
def register_pass(
    function: str | None = None, /, *, name: str | None = None
) -> Callable[[_Function], _Function]:
    ...


def register_pass(function: Any = None, /, *, name: str | None = None) -> Any:
    """A decorator that lets `passes` name a function.

        @polarc.register_pass
        def drop_empty(graph, rewriter):
            for check in graph.checks:
                if check.degree == 0:
                    rewriter.erase(check)

        polarc.compile("code.yaml", passes="default,drop-empty")

    The name is the function's, with hyphens, unless one is given. A third
    parameter takes the value of `name=value`, as a number if it is one. A later
    function of the same name replaces this one, for codecs compiled from then on.

    A pass runs until a whole round changes nothing. Whenever it has edited,
    polarc checks that the graph is still the code.
    """
    if function is None or isinstance(function, str):
        given = name if function is None else function
        return lambda decorated: register_pass(decorated, name=given)
    _parameter_of(function)
    if name is None:
        name = _name_of(function)
    if not re.fullmatch("[a-z0-9-]+", name):
        raise Error(f"the pass name {name!r} is not lower-case letters, digits and "
                    "hyphens")
    if _native.is_built_in(name):
        warn(f"the pass {name!r} hides polarc's own of that name")
    _registered[name] = function
    return function


def list_passes() -> str:
    """The passes and pipelines that `passes` can name, with the registered ones."""
    return Pipeline.of(None, "factor-graph").native().describe()


@dataclass(frozen=True)
class Pipeline:
    """Phases, and the functions that their names stood for at the time."""

    phases: list[str]
    lowering: str
    functions: dict[str, PassFunction]

    @classmethod
    def of(cls, passes: Passes | None, lowering: str) -> "Pipeline":
        if passes is None:
            passes = []
        elif isinstance(passes, str) or callable(passes):
            passes = [passes]
        phases, functions = [], dict(_registered)
        for phase in passes:
            if not isinstance(phase, str):
                name = _name_of(phase)
                while (functions.get(name, phase) is not phase
                       or _native.is_built_in(name)):
                    name += "-2"
                functions[name], phase = phase, name
            phases.append(phase)
        return cls(phases, lowering, functions)

    def used(self) -> "Pipeline":
        """Without the functions that no phase names."""
        names = set(re.findall("[a-z0-9-]+", ",".join(self.phases).lower()))
        return Pipeline(self.phases, self.lowering, {
            name: function for name, function in self.functions.items()
            if name in names or _native.is_built_in(name)})

    def native(self, *, with_later: bool = False) -> _native.Pipeline:
        """`with_later` adds the passes that were registered since."""
        later = {name: function for name, function in _registered.items()
                 if with_later and not _native.is_built_in(name)}
        return _native.Pipeline(self.phases, self.lowering, [
            _define(*item) for item in {**later, **self.functions}.items()])
