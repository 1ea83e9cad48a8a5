# Preventive maintenance by inspection. A unit wears before it breaks. An inspection that finds wear leads to a short
# service, which is far cheaper than a breakdown; but each inspection stops the unit too. The best interval is near 300 h:
#
#   arcade sweep examples/inspection.arc --vary "interval=100 h..1000 h step 100 h" -m unavailability -m "reward(cost)"

PARAMETER: interval = 500 h

MARKOV CHAIN: unit
STATES: new, worn, broken, checking_new, checking_worn, servicing
TRANSITION: new -> worn at 1 / (2000 h)
TRANSITION: breakdown = worn -> broken at 1 / (500 h)
TRANSITION: broken -> new after erlang(2, mean = 48 h)
TRANSITION: new -> checking_new at 1 / interval, worn -> checking_worn at 1 / interval
TRANSITION: passed = checking_new -> new at 1 / (1 h)
TRANSITION: wear_found = checking_worn -> servicing at 1 / (1 h)
TRANSITION: servicing -> new at 1 / (4 h)
DOWN: broken, checking_new, checking_worn, servicing

REWARD: cost
RATE: if unit.down then 100 else 0
IMPULSE: 300 on unit.passed, unit.wear_found
IMPULSE: 8000 on unit.breakdown

SYSTEM DOWN: unit.down

MEASURE: unavailability, probability(unit.broken), throughput(unit.breakdown), reward(cost)
