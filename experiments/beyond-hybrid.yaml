name: beyond-hybrid
description: How far the four methods of Morais and Moccellin (2010) are from iterated greedy.

objective: mean_flowtime
instances: {design: hfs-144, count: 1}

methods:
  - {use: mm-ft1, label: FT1}
  - {use: mm-ft2, label: FT2}
  - {use: mm-ft3, label: FT3}
  - {use: mm-ft4, label: FT4}
  - {use: ig, budget: {seconds: jobs * stages * 0.0015}, label: IG}

report:
  tables:
    - title: All instances
      show: [mean_rpd, wins, {of: 100 * (value / lower_bound - 1), as: "above the lower bound, %"}]
    - {title: By the relation of times to setups, by: [relation], show: [mean_rpd]}
    - {title: By jobs, by: [jobs], show: [mean_rpd]}

claims:
  - says: IG beats all four methods in every class (classes of 144)
    sql: >
      SELECT count(*) FROM (
        SELECT factors FROM results GROUP BY factors
        HAVING min(value) FILTER (WHERE method = 'IG') < min(value) FILTER (WHERE method <> 'IG'))
    at_least: 144
