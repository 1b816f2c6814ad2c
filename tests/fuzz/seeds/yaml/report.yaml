report:
  tables:
    - title: T
      by: [jobs]
      baseline: a
      show: [within_1.1, max_extras.x, {stat: ci, of: gain, as: G, decimals: 1, better: lower}]
      published: {G: {all: [1, ~]}}
  tests: [wilcoxon, {kind: anova, by: [jobs], of: {of: rpd}}]
  figures: [gantt, {kind: profile, up_to: 2}, {kind: convergence, over: iteration}]
