# The distributed database of Boudali, Crouzen, Haverkort, Kuntz and Stoelinga,
# "Architectural dependability evaluation with Arcade" (DSN 2008).
# The paper gives an availability of 0.999997, and a reliability of 0.402018 over five weeks without repair.

PARAMETER: clusters = 6, processor_mttf = 2000 h, controller_mttf = 2000 h, disk_mttf = 6000 h, mttr = 1 h

# Two processors. The spare ages as fast in standby as in use.
COMPONENT: primary
TIME-TO-FAILURE: exp(mean = processor_mttf)
TIME-TO-REPAIR: exp(mean = mttr)

COMPONENT: spare
OPERATIONAL MODES: (inactive, active)
TIME-TO-FAILURES: exp(mean = processor_mttf), exp(mean = processor_mttf)
TIME-TO-REPAIR: exp(mean = mttr)

SMU: processors
COMPONENTS: primary, spare

REPAIR UNIT: processor_crew
COMPONENTS: primary, spare
STRATEGY: FCFS

# Two sets of two disk controllers, and a crew for each set.
COMPONENT: controller[1..2][1..2]
TIME-TO-FAILURE: exp(mean = controller_mttf)
TIME-TO-REPAIR: exp(mean = mttr)

REPAIR UNIT: controller_crew[i in 1..2]
COMPONENTS: controller[i][1..2]
STRATEGY: FCFS

# Clusters of four disks. Each cluster survives the loss of one.
COMPONENT: disk[1..clusters][1..4]
TIME-TO-FAILURE: exp(mean = disk_mttf)
TIME-TO-REPAIR: exp(mean = mttr)

REPAIR UNIT: disk_crew[i in 1..clusters]
COMPONENTS: disk[i][1..4]
STRATEGY: FCFS

SYSTEM DOWN: (primary.down and spare.down)
  or any(i in 1..2: all(controller[i][1..2].down))
  or any(i in 1..clusters: 2of4(disk[i][1..4].down))

MEASURE: availability, downtime, mttf, reliability(5 weeks), reliability(5 weeks) without repair
