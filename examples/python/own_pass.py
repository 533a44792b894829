"""From a pruning pass of one's own to its error-rate plot.

usage: own_pass.py [PLOT.svg]
"""

import sys

import polarc


@polarc.register_pass
def eliminate(graph: polarc.Graph, rewriter: polarc.Rewriter, most: int = 6) -> None:
    """Removes a hidden variable of degree 3, unless a check would pass `most`."""
    for variable in graph.variables:
        if not variable.is_hidden or variable.degree != 3:
            continue
        pivot, *others = sorted(variable.checks, key=lambda check: check.degree)
        degree = max(rewriter.degree_of_sum(pivot, check) for check in others)
        if degree <= most and rewriter.allows_degree(degree):
            # This cancels the variable in the others, so it alone settles the pivot.
            for check in others:
                rewriter.add_into(pivot, check)
            rewriter.erase(pivot)
            rewriter.erase(variable)


code = {"name": "p256", "N": 256, "K": 128, "construction": {"method": "5g"}}
for passes in ("default", "default,eliminate"):
    print(f"{passes}: {polarc.compile(code, passes=passes).graph}")

results = polarc.simulate(
    polarc.compile(code), ebn0=[1, 2, 3, 4],
    decoders=["compiled", "compiled:passes=default,eliminate"])
print(results)
results.plot(sys.argv[1] if len(sys.argv) > 1 else "ber.svg")
