description: 14,400 hybrid flow lines with setups, in 144 classes (Morais and Moccellin, 2010)
instances:
  generator: hybrid
  jobs: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120]
  stages: [4, 7]
  machines_per_stage: 2..5
  factors:
    relation:  # Table 1
      I:   {processing: 1..99,  setup: 1..99}
      II:  {processing: 1..99,  setup: 100..120}
      III: {processing: 10..99, setup: 1..9}
      IV:  {processing: 50..99, setup: 1..49}
      V:   {processing: 1..99,  setup: 1..120}
      VI:  {processing: 1..99,  setup: 1..20}
  count: 100
