# The chain of plant.arc, as a net with two places for each machine.
PARAMETER: n = 20
PETRI NET: plant
PLACES: running[1..n] = 1, broken[1..n]
TRANSITION: i in 1..n: running[i] -> broken[i] at 0.001 + 0.0002 * i
TRANSITION: i in 1..n: broken[i] -> running[i] at 0.2 + 0.03 * i when all(j in i + 1..n: broken[j] = 0)
SYSTEM DOWN: atleast(4, i in 1..n: plant.broken[i] = 1)
