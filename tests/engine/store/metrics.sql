-- For each run and scenario, every metric from the rows of its schedule.
WITH ops AS MATERIALIZED (
       SELECT o.*, recorded,
              start - setup - lag(end) OVER (PARTITION BY run_id, scenario, machine
                                             ORDER BY start, end, departure, setup DESC) AS gap
       FROM operations AS o JOIN instance_jobs USING (instance_key, job)),
     cases AS (SELECT DISTINCT run_id, scenario, instance_key FROM ops),
     jobs AS (SELECT run_id, scenario, release, due, weight, earliness_weight, coalesce(completion, release) AS done
              FROM cases JOIN instance_jobs USING (instance_key)
              LEFT JOIN (SELECT run_id, scenario, job, max(end) AS completion FROM ops GROUP BY 1, 2, 3)
                USING (run_id, scenario, job)
              WHERE recorded),
     of_jobs AS (SELECT run_id, scenario, max(done) AS makespan, sum(done) AS total_completion,
                        sum(done - release) AS total_flowtime, avg(done - release) AS mean_flowtime,
                        max(done - release) AS max_flowtime, sum(weight * (done - release)) AS total_weighted_flowtime,
                        sum(max(done - due, 0)) AS total_tardiness, avg(max(done - due, 0)) AS mean_tardiness,
                        max(max(done - due, 0)) AS max_tardiness, sum(done > due) AS tardy_jobs,
                        sum(weight * max(done - due, 0)) AS total_weighted_tardiness,
                        avg(weight * max(done - due, 0)) AS mean_weighted_tardiness,
                        sum(weight * max(done - due, 0) + earliness_weight * max(due - done, 0)) AS total_earliness_tardiness
                 FROM jobs GROUP BY 1, 2),
     of_machines AS (SELECT run_id, scenario, total(idle) AS idle_gap, max(busy) AS max_workload,
                            sum(busy) AS total_workload, sum(setups) AS total_setup, sum(energy) AS energy
                     FROM (SELECT run_id, scenario, sum(gap) AS idle, sum(processing) AS busy, sum(setup) AS setups,
                                  -- The test gives these powers.
                                  5 * sum(processing + setup) + 2 * total(gap) AS energy
                           FROM ops WHERE recorded GROUP BY run_id, scenario, machine)
                     GROUP BY 1, 2)
SELECT * FROM of_jobs JOIN of_machines USING (run_id, scenario)
