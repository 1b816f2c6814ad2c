name: gap-front
description: >
  How far are the six weights of Diniz and Ramos (2017) from the front of makespan and idle gap that a
  search finds? One instance of each of their 50 classes.

objectives: [makespan, idle_gap]
instances: {design: gap-5000, count: 1}

methods:
  - {use: neh, gap_weight: [0, 0.01, 0.1, 0.25, 0.5, 1], ties: last, label: "w={gap_weight}"}
  - {use: reference, budget: {iterations: 600}, label: search}

report:
  tables:
    - title: Each weight against the search's front
      note: >
        The search's front has a point with so much less idle gap at no more makespan, and one with so much
        less makespan at no more idle gap. Where it has none, the saving counts as 0. These are ratios of sums.
      sql: >
        WITH front AS MATERIALIZED (SELECT instance, makespan, idle_gap FROM fronts WHERE method = 'search'),
             savings AS (
               SELECT method, json_extract(params, '$.gap_weight') AS weight, r.makespan, r.idle_gap,
                      coalesce(max(r.idle_gap - f.idle_gap), 0) AS of_gap, coalesce(max(r.makespan - f.makespan), 0) AS of_makespan
               FROM results AS r
               LEFT JOIN front AS f ON f.instance = r.instance AND f.makespan <= r.makespan AND f.idle_gap <= r.idle_gap
               WHERE algorithm = 'neh' GROUP BY r.instance, method)
        SELECT method, sum(of_gap + of_makespan > 0) AS "instances dominated",
               100.0 * sum(of_gap) / sum(idle_gap) AS "less idle gap, %",
               100.0 * sum(of_makespan) / sum(makespan) AS "less makespan, %"
        FROM savings GROUP BY method ORDER BY weight
    - {title: As fronts, show: [mean_hypervolume, mean_epsilon, mean_points]}
  tests: []
  figures:
    - {kind: front, where: jobs = 50 AND machines = 15}
