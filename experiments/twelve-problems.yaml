name: twelve-problems
description: >
  The reference solver with 10 s on one core, on the twelve problems of Naderi, Ruiz and Roshanaei
  (2023). Beside it are cp-sat with the same time and a warm start, and CP-SAT and CP Optimizer with
  900 s on eight cores, as Lan and Berkhout publish them. It needs the instance files, and for cp-sat a
  python3 with OR-Tools.

anchors:
  - &sample
    best_known: {file: twelve/sample.csv, name_column: file}
    origin: |
      This experiment needs a folder `twelve` with a folder of instances for each problem, and a table
      sample.csv with the columns file, best_known, cp_sat and cp_optimizer. On GitHub,
      INFORMSJoC/2021.0326 has the instances, and PyJobShop/Experiments the values.

instances:
  - {<<: *sample, files: twelve/flowshop/*.txt, format: ijoc}
  - {<<: *sample, files: twelve/non-permutation/*.txt, format: ijoc, variant: non-permutation}
  - {<<: *sample, files: twelve/no-wait/*.txt, format: ijoc, variant: no-wait}
  - {<<: *sample, files: twelve/setups/*.txt, format: ijoc}
  - {<<: *sample, files: twelve/flowtime/*.txt, format: ijoc, objective: total_flowtime}
  - {<<: *sample, files: twelve/tardiness/*.txt, format: ijoc-due-dates, objective: total_tardiness}
  - {<<: *sample, files: twelve/distributed/*.txt, format: ijoc-distributed}
  - {<<: *sample, files: twelve/hybrid/*.txt, format: ijoc-hybrid}
  - {<<: *sample, files: twelve/jobshop/*.txt, format: ijoc-jobshop}
  - {<<: *sample, files: twelve/flexible-jobshop/*.txt, format: ijoc-fjsp}
  - {<<: *sample, files: twelve/open-shop/*.txt, format: ijoc, variant: open-shop}
  - {<<: *sample, files: twelve/parallel-machines/*.txt, format: ijoc, variant: parallel-machines}

methods:
  - {use: reference, budget: {seconds: 10}, label: reference}
  - {use: cp-sat, warm_start: true, budget: {seconds: 10}, label: "cp-sat, 10 s"}
  - {use: published, file: twelve/sample.csv, name_column: file, column: cp_sat, label: CP-SAT}
  - {use: published, file: twelve/sample.csv, name_column: file, column: cp_optimizer, label: CP Optimizer}

report:
  tables:
    - title: Mean percent above the best known values
      note: The published value is the better of the two on each instance. The mean of cp-sat is over the instances that it takes.
      sql: >
        WITH instances AS (
          SELECT json_extract(factors, '$.folder') AS problem,
                 max(json_extract(extras, '$.solver')) AS solver,
                 min(rpd_best_known) FILTER (WHERE method = 'reference') AS reference,
                 min(rpd_best_known) FILTER (WHERE method = 'cp-sat, 10 s') AS ours,
                 min(rpd_best_known) FILTER (WHERE method IN ('CP-SAT', 'CP Optimizer')) AS cp
          FROM scores GROUP BY instance)
        SELECT problem, group_concat(DISTINCT solver) AS solver, round(avg(reference), 2) AS reference,
               round(avg(ours), 2) AS "cp-sat", count(ours) AS "of", round(avg(cp), 2) AS published,
               sum(reference <= 0) AS reached, sum(reference < 0) AS beaten
        FROM instances GROUP BY problem
    - {title: Against each solver, by: [folder], show: [mean_rpd_best_known]}
  tests: [wilcoxon]
  figures:
    - {kind: means, by: folder}
    - {kind: profile}
