name: insertion
description: A Python program against NEH on Taillard's first ten instances.
replicates: 2
instances: {generator: taillard, names: ta001..ta010}
methods:
  - neh
  - use: external
    command: [python3, insertion.py, "{instance}", "{seed}", "{tries}"]
    params: {tries: [100, 2000]}
    budget: {seconds: 30}
    label: insertion-{tries}
