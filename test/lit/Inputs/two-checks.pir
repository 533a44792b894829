pir 1
check c0 = x0 x1 x2
check c1 = x2 x3 x4
