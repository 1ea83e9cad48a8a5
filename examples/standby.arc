# A server with a warm standby. Failing over takes time, and does not always work.
# Try --set coverage=1 to see how much of the downtime is due to failed failovers.

PARAMETER: coverage = 0.95, server_mttf = 2000 h

COMPONENT: main
TIME-TO-FAILURE: exp(mean = server_mttf)
TIME-TO-DETECT: exp(mean = 10 min)  # until repair is called for; the failover does not wait for this
TIME-TO-REPAIR: erlang(3, mean = 4 h)

# One failure time for each operational mode, in the order written.
COMPONENT: standby
OPERATIONAL MODES: (inactive, active)
TIME-TO-FAILURES: exp(mean = 5 * server_mttf), exp(mean = server_mttf)
TIME-TO-REPAIR: erlang(3, mean = 4 h)

SMU: pair
COMPONENTS: main, standby
FAILOVER-TIME: exp(mean = 30 s)
COVERAGE: coverage
RECOVERY-TIME: exp(mean = 20 min)  # an operator switches over by hand

# The pair is down while neither the main server nor an active standby is up.
SYSTEM DOWN: pair.down

MEASURE: availability, downtime, frequency, mdt, maintainability(1 min), probability(standby.active)
