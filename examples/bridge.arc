# The bridge: the smallest network that is neither in series nor in parallel.
#
#          north
#         /  |  \
#    plant   |   town
#         \  |  /
#          south
#
# Try:  arcade cutsets examples/bridge.arc
#       arcade importance examples/bridge.arc

PARAMETER: line_faults = 2 per year, tie_faults = 6 per year, repair_time = 20 h

COMPONENT: line[1..4]
TIME-TO-FAILURE: exp(line_faults)
TIME-TO-REPAIR: exp(mean = repair_time)

COMPONENT: tie
TIME-TO-FAILURE: exp(tie_faults)
TIME-TO-REPAIR: exp(mean = repair_time)

# A node needs no block of its own unless it can fail.
NETWORK: grid
LINK: plant -- north by line[1]
LINK: plant -- south by line[2]
LINK: north -- town by line[3]
LINK: south -- town by line[4]
LINK: north -- south by tie
TERMINALS: plant, town

SYSTEM DOWN: grid.down

MEASURE: unavailability, mttf, cutsets, pathsets, birnbaum(tie), raw(line[1])
