# Two of three sensor channels must work. One failure in ten has a cause that takes all three at once,
# and that decides nearly everything: compare with --set beta=0.
#
# Try:  arcade sensitivity examples/common-cause.arc

PARAMETER: lambda = 1e-4 per h, beta = 0.1, repair_time = 8 h

COMPONENT: channel[1..3]
TIME-TO-FAILURE: exp(lambda)
TIME-TO-REPAIR: exp(mean = repair_time)

COMMON CAUSE: lightning
COMPONENTS: channel[1..3]
BETA: beta

REPAIR UNIT: technician
COMPONENTS: channel[1..3]
STRATEGY: FCFS

SYSTEM UP: 2of3(channel[1..3])

MEASURE: unavailability, mttf, unreliability(1 year), sensitivity(unavailability, beta)
