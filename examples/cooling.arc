# A fault tree with a repeated event. The two cooling trains look redundant, but both draw on one tank.
# Multiplying the chances of the two trains would count the tank twice, and make the system look four times safer.
#
# Try:  arcade cutsets examples/cooling.arc
#       arcade sensitivity examples/cooling.arc

PARAMETER: pump_mttf = 4000 h, valve_mttf = 5 years, tank_mttf = 50 years, repair_time = 24 h

COMPONENT: pump[1..2]
TIME-TO-FAILURE: exp(mean = pump_mttf)
TIME-TO-REPAIR: exp(mean = repair_time)

COMPONENT: valve[1..2]
TIME-TO-FAILURE: exp(mean = valve_mttf)
TIME-TO-REPAIR: exp(mean = repair_time / 3)

COMPONENT: tank
TIME-TO-FAILURE: exp(mean = tank_mttf)
TIME-TO-REPAIR: exp(mean = 2 * repair_time)

CONDITION: no_flow[i in 1..2] = pump[i].down or valve[i].down or tank.down

SYSTEM DOWN: no_flow[1] and no_flow[2]

MEASURE: unavailability, frequency, cutsets, criticality(tank), rrw(tank), sensitivity(unavailability, repair_time)
