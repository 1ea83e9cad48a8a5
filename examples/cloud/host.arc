# One host of the cloud: a board, mirrored disks, and a hypervisor that hangs now and then.

PARAMETER: disk_mttf = 5 years

COMPONENT: board
TIME-TO-FAILURE: exp(mean = 8 years)
TIME-TO-REPAIR: exp(mean = 1 day)

COMPONENT: disk[1..2]
TIME-TO-FAILURE: exp(mean = disk_mttf)
TIME-TO-REPAIR: exp(mean = 12 h)

MARKOV CHAIN: hypervisor
STATES: running, hung
TRANSITION: running -> hung at 4 per year
TRANSITION: hung -> running at 1 / (15 min) when board.up
DOWN: hung

SYSTEM UP: series(board, parallel(disk[1..2]), hypervisor)

MEASURE: availability, mttf
