standard: nr-uplink
K: 361
E: 1089
decoder: {max_iterations: 2}
