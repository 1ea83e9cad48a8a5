# Twenty different machines wait for one fitter. The queue can be in 6.6e18 states, so there is no chain to solve.
# Nearly all the time it is short, and the likely states bound the result from both sides.

PARAMETER: machines = 20

COMPONENT: machine[i in 1..machines]
TIME-TO-FAILURE: exp(mean = 20 years / i)
TIME-TO-REPAIR: exp(mean = 2 h)

REPAIR UNIT: fitter
COMPONENTS: machine[1..machines]
STRATEGY: FCFS

SYSTEM DOWN: atleast(2, machine[1..machines].down)

MEASURE: unavailability, mttf
