name: taillard-ig
description: Iterated greedy on the 120 flow shops of Taillard (1993). It takes about 10 minutes of CPU time.

instances: {generator: taillard, names: ta001..ta120}

methods:
  - {use: ig, budget: {seconds: jobs * machines * 0.003}, label: IG}

report:
  tables:
    - title: Deviation from the best known makespans
      by: [jobs, machines]
      show: [mean_rpd_best_known, mean_cpu_seconds]
