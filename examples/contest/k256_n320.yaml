# 256 bits in 320, for an Eb/N0 of 4.1 dB.
name: k256_n320
N: 320
K: 256
crc: crc11
construction: {method: gaussian, design_esn0_db: 3}
decoder: {rescue: 32}
