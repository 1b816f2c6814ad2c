# Diniz and Ramos (2017) do not print the range of times; 1..99 gives their published means.
description: 5,000 permutation flow shops of 10 to 100 jobs and 5 to 25 machines (Diniz and Ramos, 2017)
instances:
  generator: flowshop
  jobs: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100]
  machines: [5, 10, 15, 20, 25]
  processing: 1..99
  count: 100
