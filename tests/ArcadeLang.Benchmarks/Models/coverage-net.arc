# As pools-net.arc, but each failure passes through a vanishing marking, where one in ten turns out harmless.
PETRI NET: shop
PLACES: running[1..6] = 9, hit[1..6], broken[1..6], waiting
TRANSITION: i in 1..6: running[i] -> hit[i] at running[i] * (0.001 + 0.0002 * i)
TRANSITION: i in 1..6: hit[i] -> broken[i] + waiting immediately weight 0.9
TRANSITION: i in 1..6: hit[i] -> running[i] immediately weight 0.1
TRANSITION: i in 1..6: broken[i] + waiting -> running[i] at (0.2 + 0.03 * i) * broken[i] / waiting
SYSTEM DOWN: shop.waiting >= 4
