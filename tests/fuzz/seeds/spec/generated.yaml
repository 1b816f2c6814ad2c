seed: 7
objective: mean_flowtime
replicates: 2
instances:
  - generator: hybrid
    jobs: [2, 5]
    stages: 2
    factors: {kind: {I: {layout: 1 2}, II: {machines_per_stage: 1..2, setup: 1..9}}}
    count: 2
    where: jobs < 5 OR kind = 'I'
  - {generator: flexible-jobshop, jobs: 3, machines: 2, due_factor: [1, 1.5]}
methods:
  - neh
  - {use: ig, gap_weight: [0, 0.1], budget: {seconds: jobs * 0.01}, label: "ig {gap_weight}"}
  - {use: mddr, breakdown: {at: [0.2, 0.8], repair: 5}}
