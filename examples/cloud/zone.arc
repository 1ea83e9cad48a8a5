# One zone of the cloud: a power feed, and hosts of which one may be lost.

PARAMETER: hosts = 4, disk_mttf = 5 years

SUBSYSTEM: host[1..hosts]
FILE: "host.arc"
WITH: disk_mttf = disk_mttf

COMPONENT: power
TIME-TO-FAILURE: exp(mean = 2 years)
TIME-TO-REPAIR: exp(mean = 2 h)

SYSTEM UP: power and atleast(hosts - 1, host[1..hosts])

MEASURE: availability, mttf
