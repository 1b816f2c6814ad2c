name: beyond-bottleneck
description: How far BGaFSA and the methods of Simons are from iterated greedy.

instances: {design: asdst-180}

methods:
  - {use: bgafsa, label: BGaFSA}
  - {use: simons-total, label: TOTAL}
  - {use: simons-setup, label: SETUP}
  - {use: ig, budget: {seconds: jobs * machines * 0.003}, label: IG}

report:
  tables:
    - {title: By size, by: [jobs, machines], show: [mean_rpd, success_rate]}

claims:
  - says: IG has a lower mean than each of the three in every class (classes of 9)
    sql: >
      WITH means AS (SELECT factors, method, avg(value) AS mean FROM results GROUP BY factors, method)
      SELECT count(*) FROM (
        SELECT factors FROM means GROUP BY factors
        HAVING min(mean) FILTER (WHERE method = 'IG') < min(mean) FILTER (WHERE method <> 'IG'))
    at_least: 9
