N: 128
K: 64
construction: bhattacharyya
decoder: {traversal: breadth-first}
