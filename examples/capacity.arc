# Capacity-oriented availability. The service is up while any server is, which is nearly always; the share of its
# capacity that it delivers says more. With one crew this is the machine-repair model.

PARAMETER: servers = 4, crews = 1

COMPONENT: server[1..servers]
TIME-TO-FAILURE: exp(mean = 400 h)
TIME-TO-REPAIR: exp(mean = 8 h)

REPAIR UNIT: crew
COMPONENTS: server[1..servers]
STRATEGY: FCFS
CREWS: crews

REWARD: capacity
RATE: count(server[1..servers].up) / servers

SYSTEM DOWN: all(server[1..servers].down)

MEASURE: availability, reward(capacity), utilisation(crew), throughput(server[1..servers].repair),
  accumulated(capacity, 100 h) without repair
