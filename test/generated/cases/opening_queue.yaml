# An opening before another rule, in narrow words. It fails on most frames.
N: 32
K: 20
construction: bhattacharyya
crc: crc6
decoder: {opening: min-sum, rule: corrected-min-sum, message_bits: 5, max_iterations: 3}
