# A 5G PDCCH candidate: 39 bits of control information on two control channel
# elements, for the receiver with RNTI 100.
name: nr_downlink
standard: nr-downlink
K: 39
E: 216
rnti: 100
decoder: {rescue: 8}
