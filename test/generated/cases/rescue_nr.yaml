standard: nr-uplink
K: 12
E: 36
decoder: {rescue: 4, max_iterations: 0, rescue_threshold: 0.1}
