name: energy
objectives: [energy, tardiness]
instances: {files: "data/*.dat", format: raw}
checker: {function: "checker.py:check"}
methods:
  - {use: python, function: "methods.py:steady", deterministic: true, label: steady}
  - {use: python, function: "methods.py:speed_up", deterministic: true, label: speed-up}
report:
  tables: [{title: Energy against tardiness, show: [mean_hypervolume, mean_igd_plus, mean_points]}]
  tests: [wilcoxon]
  figures: [front]
