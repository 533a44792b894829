N: 32
K: 16
construction: bhattacharyya
crc: crc11
decoder: {rescue: 32}
