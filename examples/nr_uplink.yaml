# 5G uplink control information: 64 bits and CRC11, sent as 128.
name: nr_uplink
standard: nr-uplink
K: 64
E: 128
decoder: {rescue: 8}
