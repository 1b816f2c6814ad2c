description: 180 small permutation flow shops with setups as long as their times (Barros and Moccellin, 2004)
instances:
  generator: flowshop
  machines: [5, 10, 15]
  jobs: [5, 10, 15]
  processing: 10..200
  setup: 10..200
  count: 20
