# A study that ends in a paper. In this folder:
#
#   shoplab run study.yaml          (two minutes on two cores)
#   shoplab report study.yaml --tables tables --figures figures
#   pdflatex paper && pdflatex paper
name: paper
replicates: 5
instances: {generator: taillard, names: ta001..ta120}
anchors: &budget {seconds: jobs * machines / 20000.0}
methods:
  - {use: ig-rs, budget: *budget, label: IG-RS, latex: 'IG$_{RS}$'}
  - {use: ig, budget: *budget, label: IG}
  - {use: sa, budget: *budget, label: SA}
  - {use: ga, budget: *budget, label: GA}
report:
  level: 1%
  tables:
    - title: By size
      by: [jobs, machines]
      show: [mean_best_rpd_best_known, mean_rpd_best_known, mean_worst_rpd_best_known]
    - title: By instance
      by: [instance]
      show: [mean_best_makespan, mean_makespan, mean_worst_makespan]
  tests:
    - {kind: wilcoxon, title: Pairs}
  figures:
    - {kind: means, by: jobs, title: Deviation by size, y_axis: {title: "deviation from the best known, %", min: 0}, width: 8.5cm}
    - {kind: profile, of: makespan, up_to: 1.04, width: 8.5cm}
