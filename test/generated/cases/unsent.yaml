# Shortened bits, punctured ones that the graph hides, and some that it keeps.
N: 64
K: 21
construction: gaussian
shortened: [59, 61, 62, 63]
punctured: [0, 1, 2, 7, 20, 21, 42]
decoder: {max_iterations: 10}
