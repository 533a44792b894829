"""Compiles polar codes to fast decoders, and simulates them.

    codec = polarc.compile(standard="nr-uplink", K=64, E=128)
    payload = codec.decode(llr).payload
    results = polarc.simulate(codec, ebn0=[2, 3, 4])

A bit is 0 or 1, and an LLR is ln P(0)/P(1).
"""

from ._system import explain_import_error

try:
    from ._native import Check, Code, Error, Graph, Rewriter, Variable, version
except ImportError as error:
    raise explain_import_error(error) from error

from ._codec import Codec, Decoded, compile
from ._messages import Warning
from ._passes import list_passes, register_pass
from ._results import Plot, Results, plot
from ._simulation import Interrupted, simulate

__version__: str = version
__all__ = [
    "Check", "Code", "Codec", "Decoded", "Error", "Graph", "Interrupted", "Plot",
    "Results", "Rewriter", "Variable", "Warning", "compile", "list_passes", "plot",
    "register_pass", "simulate",
]

for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
