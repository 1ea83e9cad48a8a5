# The four repair strategies side by side. Four equal sites each have a server, which is quick to mend,
# and two generators, which are slow. A site needs its server and one generator.

COMPONENT: server[1..4]
TIME-TO-FAILURE: exp(mean = 500 h)
TIME-TO-REPAIR: exp(mean = 2 h)

COMPONENT: generator[1..4][1..2]
TIME-TO-FAILURE: exp(mean = 1000 h)
TIME-TO-REPAIR: erlang(2, mean = 24 h)

# Nothing ever waits.
REPAIR UNIT: dedicated
COMPONENTS: server[1], generator[1][1..2]
STRATEGY: DEDICATED

# One crew, in order of arrival.
REPAIR UNIT: first_come
COMPONENTS: server[2], generator[2][1..2]
STRATEGY: FCFS

# The server goes first, and interrupts the repair of a generator.
REPAIR UNIT: preemptive
COMPONENTS: server[3], generator[3][1..2]
STRATEGY: PP
PRIORITIES: 2, 1, 1

# The server goes first, once the repair under way is done.
REPAIR UNIT: non_preemptive
COMPONENTS: server[4], generator[4][1..2]
STRATEGY: PNP
PRIORITIES: 2, 1, 1

CONDITION: site_down[i in 1..4] = server[i].down or all(generator[i][1..2].down)
CONDITION: under_dedicated = site_down[1], under_fcfs = site_down[2], under_pp = site_down[3], under_pnp = site_down[4]

SYSTEM DOWN: any(site_down[1..4])

MEASURE: probability(under_dedicated), probability(under_fcfs), probability(under_pp), probability(under_pnp)
