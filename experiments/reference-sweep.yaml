name: reference-sweep
description: >
  Whether any built-in method beats the reference solver: eighteen kinds of shop in two sizes, under six
  objectives, with 0.3 s for each search.

anchors:
  - &sizes
    size:
      small: {jobs: 15, machines: 6, due_factor: 2}
      large: {jobs: 60, machines: 10, tardiness_factor: 0.2, due_range: 0.8}
  - &hybrid_sizes
    size:
      small: {jobs: 20, stages: 3, due_factor: 2}
      large: {jobs: 60, stages: 5, tardiness_factor: 0.2, due_range: 0.8}
  - &equal {budget: {seconds: 0.3}}
  - &lines
    generator: flowshop
    weights: 1..9
    factors:
      <<: *sizes
      shop:
        permutation: {}
        setups: {setup: 1..50}
        no-wait: {variant: no-wait}
        blocking: {variant: blocking}
        no-idle: {variant: no-idle}
        factories: {factories: 3}
        non-permutation: {variant: non-permutation}
        parallel: {variant: parallel-machines}
  - &hybrids
    generator: hybrid
    machines_per_stage: 2..4
    weights: 1..9
    factors:
      <<: *hybrid_sizes
      shop:
        hybrid: {}
        hybrid-setups: {setup: 1..50, unrelated: true, skip: 0.2, anticipatory: false}
        hybrid-blocking: {variant: blocking}
  - &shops
    generator: jobshop
    weights: 1..9
    factors:
      <<: *sizes
      shop:
        jobshop: {}
        jobshop-setups: {setup: 1..50}
        jobshop-no-wait: {variant: no-wait}
        jobshop-blocking: {variant: blocking}
        jobshop-factories: {factories: 2, releases: 0..200}
        open: {variant: open-shop}
  - &flexible
    generator: flexible-jobshop
    weights: 1..9
    factors:
      <<: *sizes
      shop:
        flexible: {}

instances:
  - {<<: *lines, objective: makespan}
  - {<<: *hybrids, objective: makespan}
  - {<<: *shops, objective: makespan}
  - {<<: *flexible, objective: makespan}
  - {<<: *lines, objective: total_flowtime}
  - {<<: *hybrids, objective: total_flowtime}
  - {<<: *shops, objective: total_flowtime}
  - {<<: *flexible, objective: total_flowtime}
  - {<<: *lines, objective: total_weighted_tardiness}
  - {<<: *hybrids, objective: total_weighted_tardiness}
  - {<<: *shops, objective: total_weighted_tardiness}
  - {<<: *flexible, objective: total_weighted_tardiness}
  - {<<: *lines, objective: max_tardiness}
  - {<<: *hybrids, objective: max_tardiness}
  - {<<: *shops, objective: max_tardiness}
  - {<<: *flexible, objective: max_tardiness}
  - {<<: *lines, objective: tardy_jobs}
  - {<<: *hybrids, objective: tardy_jobs}
  - {<<: *shops, objective: tardy_jobs}
  - {<<: *flexible, objective: tardy_jobs}
  - {<<: *lines, objective: total_earliness_tardiness}
  - {<<: *hybrids, objective: total_earliness_tardiness}
  - {<<: *shops, objective: total_earliness_tardiness}
  - {<<: *flexible, objective: total_earliness_tardiness}

methods:
  - {<<: *equal, use: reference, label: reference}
  - {<<: *equal, use: two-level, label: two-level}
  - {<<: *equal, use: list-sa, label: list-sa}
  - {<<: *equal, use: tabu, label: tabu}
  - {<<: *equal, use: timetabling, label: timetabling}
  - {<<: *equal, use: ts-pr, label: ts-pr}
  - {<<: *equal, use: ts-fluid, label: ts-fluid}
  - {<<: *equal, use: conflict-search, label: conflict-search}
  - {<<: *equal, use: balance, label: balance}
  - {<<: *equal, use: ig, label: ig}
  - {<<: *equal, use: ig-rs, label: ig-rs}
  - {<<: *equal, use: ruin-recreate, label: ruin-recreate}
  - {<<: *equal, use: beam, label: beam}
  - {<<: *equal, use: eax, label: eax}
  - {<<: *equal, use: passing, label: passing}
  - {<<: *equal, use: two-way, label: two-way}
  - {<<: *equal, use: two-way-wide, label: two-way-wide}
  - {<<: *equal, use: naderi-ils, label: naderi-ils}
  - {<<: *equal, use: grasp-ils, label: grasp-ils}
  - {<<: *equal, use: ga, label: ga}
  - {<<: *equal, use: sa, label: sa}
  - bgafsa
  - neh
  - lr
  - simons-total
  - mddr
  - spt
  - mwkr
  - edd
  - atc

report:
  tests: []
  tables:
    - title: Where another method is more than 3% better
      note: The solver that reference itself used is no other method. The gain is in percent of reference's value.
      sql: >
        WITH gains AS (
          SELECT r.instance, json_extract(r.extras, '$.solver') AS solver, r.value AS reference,
                 o.method AS other, min(o.value) AS value,
                 100.0 * (r.value - min(o.value)) / max(r.value, 1) AS gain
          FROM results AS r JOIN results AS o USING (experiment, instance)
          WHERE r.method = 'reference' AND o.status = 'ok'
            AND o.method NOT IN ('reference', json_extract(r.extras, '$.solver'))
          GROUP BY r.instance)
        SELECT instance, solver, reference, other, value, round(gain, 1) AS gain FROM gains WHERE gain > 3
        UNION ALL
        SELECT 'all ' || count(*) || ', on average', '', NULL, '', NULL, round(avg(max(gain, -100)), 1) FROM gains
    - title: The solvers that reference used
      sql: >
        SELECT objective, json_extract(extras, '$.solver') AS solver, count(*) AS instances
        FROM results WHERE method = 'reference' GROUP BY 1, 2
