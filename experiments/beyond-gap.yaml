name: beyond-gap
description: How far NEH with a weighted gap is from iterated greedy on the same objective.

instances: {design: gap-5000, count: 1}

methods:
  - {use: neh, gap_weight: &weights [0, 0.1, 1], ties: last, label: "NEH w={gap_weight}"}
  - use: ig
    gap_weight: *weights
    budget: {seconds: jobs * machines * 0.0006}
    label: IG w={gap_weight}

report:
  tables:
    - title: The weighted objective
      sql: >
        WITH runs AS (SELECT *, json_extract(params, '$.gap_weight') AS w FROM results),
             costs AS (SELECT w, algorithm, makespan + w * idle_gap AS cost FROM runs)
        SELECT w AS weight,
               100 * sum(cost * (algorithm = 'neh')) / sum(cost * (algorithm = 'ig')) - 100
                 AS "NEH above IG, %"
        FROM costs GROUP BY w
    - title: Its two parts
      show: [mean_makespan, mean_idle_gap, mean_cpu_seconds]
