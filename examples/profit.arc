# Profit and repair costs of a pool of servers, as a Petri net. A reset clears most faults. Other servers are sent away
# for repair, in pairs unless none is left running.
#
#   arcade compile examples/profit.arc --emit dot --of pool

PARAMETER: servers = 4, lambda = 1 / (300 h), demand = 3

PETRI NET: pool
PLACES: running = servers, hit, resetting, faulty, away
TRANSITION: running -> hit at running * lambda
TRANSITION: hit -> resetting immediately weight 0.8
TRANSITION: hit -> faulty immediately weight 0.2
TRANSITION: resetting -> running at resetting / (10 min)
TRANSITION: ship_pair = 2 * faulty -> 2 * away immediately priority 2
TRANSITION: ship_one = faulty -> away immediately when running = 0
TRANSITION: mend = away -> running after erlang(3, mean = 1 day)
DOWN: running = 0

REWARD: profit
RATE: 40 * min(pool.running, demand) - 15 * servers
IMPULSE: -250 on pool.ship_pair, pool.ship_one
IMPULSE: -900 on pool.mend
IMPULSE: -20000 on system.failure

SYSTEM DOWN: pool.down

MEASURE: unavailability, probability(pool.running < demand), throughput(pool.mend), reward(profit), accumulated(profit, 1 year)
