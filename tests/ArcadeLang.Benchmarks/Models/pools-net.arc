# Six pools of nine machines share the time of one crew: a million markings, and every rate depends on the marking.
PETRI NET: shop
PLACES: running[1..6] = 9, broken[1..6], waiting
TRANSITION: i in 1..6: running[i] -> broken[i] + waiting at running[i] * (0.001 + 0.0002 * i)
TRANSITION: i in 1..6: broken[i] + waiting -> running[i] at (0.2 + 0.03 * i) * broken[i] / waiting
SYSTEM DOWN: shop.waiting >= 4
