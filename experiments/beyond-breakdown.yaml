name: beyond-breakdown
description: >
  GRASP-ILS and the iterated local search of Naderi, Ruiz and Zandieh (2010) against iterated
  greedy, at equal CPU time, on hybrid flexible flow lines with the setups of the breakdown study.

instances: {design: naderi-960, count: 1, where: "setup = '1..50'"}

methods:
  - {use: mddr, label: MDDR}
  - {use: grasp-ils, budget: &equal {seconds: jobs * stages * 0.002}, label: GRASP-ILS}
  - {use: naderi-ils, budget: *equal, label: ILS}
  - {use: ig, budget: *equal, label: IG}

report:
  tables:
    - {title: By family, by: [jobs, stages], show: [mean_rpd, mean_makespan]}

claims:
  - says: IG has a lower mean than each other method in every family (families of 12)
    sql: >
      WITH means AS (SELECT jobs, stages, method, avg(value) AS mean FROM results GROUP BY 1, 2, 3)
      SELECT count(*) FROM (
        SELECT jobs FROM means GROUP BY jobs, stages
        HAVING min(mean) FILTER (WHERE method = 'IG') < min(mean) FILTER (WHERE method <> 'IG'))
    at_least: 12
