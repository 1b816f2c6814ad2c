name: taillard
description: NEH on the 120 flow shops of Taillard (1993), against the best known makespans.

instances: {generator: taillard, names: ta001..ta120}

methods:
  - neh
  - {use: neh, ties: last, label: neh-last}

report:
  tables:
    - title: Deviation from the best known makespans
      by: [jobs, machines]
      show: [mean_rpd_best_known]
    - title: The two ways to break ties
      show: [wins, ties, mean_cpu_seconds]

claims:
  - says: NEH is on average 3.381% above the best known makespans
    source: the makespans of the kacpermejs/NEH repository
    sql: SELECT avg(rpd_best_known) FROM scores WHERE method = 'neh'
    published: 3.381
    tolerance: 0.0005  # the rounding of the figure; nothing here is random
