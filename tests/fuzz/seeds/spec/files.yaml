name: files
instances:
  - {files: "*.txt", format: auto, best_known: b.csv}
  - {files: none, origin: elsewhere, otherwise: {design: design, count: 3}}
  - {generator: taillard, names: ta001..ta002, setups: 10}
  - {generator: taillard-jobshop, names: [ta01]}
methods: {use: external, command: [cat, a.txt, "{n}"], params: {n: [1, 2]}}
