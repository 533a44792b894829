N: 4
K: 1
construction: 5g
