# A cloud built of subsystems: three zones, each of hosts. A majority of the zones must be up.
# The hosts are equal and independent, so one is solved for all: try --set hosts=1000 --explain.

PARAMETER: hosts = 4

SUBSYSTEM: zone[1..3]
FILE: "zone.arc"
WITH: hosts = hosts, disk_mttf = 3 years

# An outer repair unit may list inner components: one electrician serves all zones.
REPAIR UNIT: electrician
COMPONENTS: zone[1..3].power
STRATEGY: FCFS

REWARD: hosts_up
RATE: count(zone[1..3].host[1..hosts].up)

SYSTEM UP: 2of3(zone[1..3])

MEASURE: unavailability, frequency, mdt, probability(zone[1].down), reward(hosts_up), utilisation(electrician)
