# Two processors with imperfect coverage. A covered fault is masked; any other stops the system until it has rebooted.
# mttf = (lambda (1 + 2c) + mu) / (2 lambda (lambda + mu (1 - c)))
#
#   arcade compile examples/coverage.arc --emit states

PARAMETER: lambda = 1e-4, mu = 0.5, c = 0.99, reboot = 5 min

MARKOV CHAIN: duplex
STATES: two, one, rebooting, none
TRANSITION: two -> one at 2 * lambda * c
TRANSITION: crash = two -> rebooting at 2 * lambda * (1 - c)
TRANSITION: rebooting -> one at 1 / reboot
TRANSITION: one -> two at mu
TRANSITION: one -> none at lambda
TRANSITION: none -> one at mu
DOWN: rebooting, none

SYSTEM DOWN: duplex.down

MEASURE: mttf, downtime, throughput(duplex.crash)
EXPECT: mttf = (lambda * (1 + 2 * c) + mu) / (2 * lambda * (lambda + mu * (1 - c))) within 1e-9
