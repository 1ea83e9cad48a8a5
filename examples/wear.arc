# Three fans wear out, and a repair now and then takes very long. Two of them must run.
# With a crew for each fan, the long run depends on the mean times alone, and is exact.
# The chance of getting through a year depends on the whole distributions, and is simulated.

COMPONENT: fan[1..3]
TIME-TO-FAILURE: weibull(shape = 2.5, scale = 4000 h)
TIME-TO-REPAIR: lognormal(mean = 48 h, cv = 1.5)

SYSTEM UP: 2of3(fan[1..3])

MEASURE: unavailability, unreliability(2000 h) without repair, unreliability(1 year)
