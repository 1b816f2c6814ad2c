name: brandimarte-tabu
description: Tabu search on the makespan of Brandimarte's (1993) Mk01 to Mk10. It needs the instance files.

instances:
  files: ["fjsp/brandimarte/Mk0?.fjs", fjsp/brandimarte/Mk10.fjs]
  best_known: fjsp/brandimarte/bounds.csv
  origin: This experiment needs Mk01.fjs to Mk10.fjs, and a table of their bounds (see docs/formats.md).

objective: makespan

methods:
  - {use: tabu, budget: {seconds: 10}, label: tabu}

report:
  tables:
    - title: Deviation from the best known makespans
      by: [instance]
      show: [mean_value, mean_best_known, mean_rpd_best_known]
