# Triple modular redundancy: two of three modules must work, and so must the voter.
# Without repair, R(t) = (3 exp(-2 lambda t) - 2 exp(-3 lambda t)) exp(-nu t).

PARAMETER: lambda = 0.5 per year, nu = 200 FIT

COMPONENT: module[1..3]
TIME-TO-FAILURE: exp(lambda)
TIME-TO-REPAIR: exp(mean = 8 h)

COMPONENT: voter
TIME-TO-FAILURE: exp(nu)
TIME-TO-REPAIR: exp(mean = 8 h)

# The block-diagram view: here a bare name means that the component is up.
SYSTEM UP: series(2of3(module[1..3]), voter)

MEASURE: availability, mttf, reliability(1 year), mttf without repair, reliability(1 year) without repair
