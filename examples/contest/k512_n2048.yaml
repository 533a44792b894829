# 512 bits in 2048, for an Eb/N0 of 1.1 dB.
name: k512_n2048
N: 2048
K: 512
crc: crc11
construction: {method: gaussian, design_esn0_db: -4.5}
decoder: {rescue: 32}
