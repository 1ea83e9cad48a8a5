# Two pump lines share a load, and one is enough. While one pump is down, the other wears twice as fast.

PARAMETER: pump_life = 4 years, overload = 2

# Two phases make a pump that ages. It keeps its phase when its load changes.
COMPONENT: pump[i in 1..2]
OPERATIONAL MODES: (normal, degraded)
NORMAL-TO-DEGRADED: pump[3 - i].down
TIME-TO-FAILURES: erlang(2, mean = pump_life), erlang(2, mean = pump_life / overload)
TIME-TO-REPAIR: erlang(2, mean = 20 h)

REPAIR UNIT: workshop
COMPONENTS: pump[1..2]
STRATEGY: FCFS

# No unit lists the valves, so each has a crew of its own.
COMPONENT: valve[1..2]
TIME-TO-FAILURE: exp(2000 FIT)
FAILURE MODES: stuck_open, stuck_closed
FAILURE MODE PROBABILITIES: 0.6, 0.4
TIME-TO-REPAIRS: exp(mean = 4 h), exp(mean = 10 h)

# A valve that is stuck open still lets the water through.
CONDITION: line_lost[i in 1..2] = pump[i].down or valve[i].down.stuck_closed

SYSTEM DOWN: all(line_lost[1..2])

MEASURE: unavailability, unreliability(10 years), mttf, mdt, probability(any(line_lost[1..2]))
