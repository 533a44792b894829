# The 5G sequence at length 1024, with a CRC and lists of up to 32 paths.
name: p1024_crc
N: 1024
K: 512
construction: {method: 5g}
crc: crc11
decoder: {rescue: 32}
