instances: {generator: flowshop, jobs: 3, machines: [2, 3]}
methods: [neh, mm-ft1]
report:
  tables:
    - {by: machines, show: [mean_rpd, increase_value], baseline: neh, published: {mean_rpd: {2: [0, 1]}}}
    - {sql: SELECT 1}
  tests: [friedman, {kind: anova, by: jobs, of: value * 2, where: jobs > 1}]
  figures: {kind: tradeoff, x: makespan, y: idle_gap, methods: [neh]}
claims: {says: it holds, sql: SELECT avg(rpd) FROM scores, at_most: 3}
