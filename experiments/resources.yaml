name: resources
description: >
  The reference solver with 10 s on one core, on public shops with vehicles (Deroussi and Norre, 2010),
  with workers (Hutter, Steinberger and Hellwig, 2025) and with breaks (Lunardi, Cherri and Voos, 2018).
  It needs the instance files.

instances:
  - files: transport/fjspt/FJSPT/*.dat
    origin: On GitHub, wangyuting9836/FJSP_AGV_MILP has these files under benchmark.
  - files: workers/instances/*.fjs
    origin: >
      On GitHub, jrc-rodec/FJSSP-W-Benchmarking has these files under instances. Take the 39 that are
      named after Brandimarte, Fattahi and Kacem.
  - files: calendars/*.json
    origin: On GitHub, snt-robotics/fjsp_fcr has these files under FJSP-FCR. Take FFCR01 to FFCR10.

methods:
  - mwkr
  - {use: reference, budget: {seconds: 10}}

report:
  tables:
    - title: Per cent above the best known makespan
      sql: |
        SELECT CASE WHEN known_as LIKE 'fjspt%' THEN 'vehicles' WHEN known_as LIKE 'fcr%' THEN 'breaks' ELSE 'workers' END AS shops,
               method, count(*) AS runs, round(avg(100.0 * (value - best_known) / best_known), 2) AS mean,
               round(max(100.0 * (value - best_known) / best_known), 2) AS worst,
               sum(value = best_known) AS equal, sum(value < best_known) AS better
        FROM results GROUP BY 1, 2
