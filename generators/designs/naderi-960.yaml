description: 960 hybrid flexible flow lines with setups, in 12 families (Naderi, Ruiz and Zandieh, 2010)
instances:
  generator: hybrid
  jobs: [20, 50, 80, 120]
  stages: [2, 4, 8]
  factors:
    machine_counts:
      constant: {machines_per_stage: 2}
      variable: {machines_per_stage: 1..4}
  processing: 1..99
  setup: [1..25, 1..50, 1..99, 1..125]
  skip: [0.1, 0.4]
  anticipatory: false
  first_setup: true
  count: 5
