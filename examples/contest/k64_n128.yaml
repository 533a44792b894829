# 64 bits in 128, for an Eb/N0 of 3.15 dB.
name: k64_n128
N: 128
K: 64
crc: {polynomial: 0xE1, width: 8}
construction: {method: gaussian, design_esn0_db: 1}
decoder: {rescue: 32, rescue_first: 2}
