name: beyond-jobshop
description: How far the best rules of Melo and Ronconi (2012) are from tabu search.

objective: total_tardiness
instances: {design: fjs-600, count: 1}

methods:
  - {use: edd, label: EDD}
  - {use: eddaf, label: EDDAF}
  - {use: mddaf, label: MDDAF}
  - {use: craf, label: CRAF}
  - {use: tabu, budget: {seconds: jobs * machines * 0.002}, label: tabu}

report:
  tables:
    - title: By size
      note: A ratio of sums, since an instance may have no tardiness at all.
      by: [size]
      baseline: tabu
      show: [mean_value, increase_value]
