# A service on two servers behind one switch. Change it into your own system.
#
#   arcade analyze FILE    computes the measures
#   arcade test FILE       checks the EXPECT entries

# Numbers that you may want to vary, as in: arcade analyze FILE --set servers=3
PARAMETER: servers = 2, server_life = 1 year, repair_time = 8 h

# A component fails and is repaired. An array declares several alike.
COMPONENT: server[1..servers]
TIME-TO-FAILURE: exp(mean = server_life)
TIME-TO-REPAIR: erlang(2, mean = repair_time)

# A rate does as well as a mean. One FIT is one failure in 1e9 hours.
COMPONENT: switch
TIME-TO-FAILURE: exp(2000 FIT)
TIME-TO-REPAIR: exp(mean = 4 h)

# One technician repairs them in turn. A component that no unit lists has a crew of its own.
REPAIR UNIT: technician
COMPONENTS: server[1..servers], switch
STRATEGY: FCFS

# Conditions use and, or, not, any(...), all(...), and votes such as 2of3(...).
SYSTEM DOWN: switch.down or all(server[1..servers].down)

MEASURE: availability, downtime, mttf, reliability(1 year)
EXPECT: availability >= 0.9999
