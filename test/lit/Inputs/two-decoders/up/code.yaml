N: 8
K: 4
construction: 5g
