name: energy
objective: energy
instances: {files: "data/*.dat", format: raw}
checker: {function: "checker.py:check"}
methods:
  - {use: python, function: "methods.py:steady", deterministic: true, label: steady}
  - {use: python, function: "methods.py:slow_down", deterministic: true, label: slow-down}
report:
  tables: [{title: Energy, show: [mean_energy, mean_rpd, max_top_speed]}]
  tests: [wilcoxon]
