-- The ok runs, each measured against the best value that its instance has in its experiment.
SELECT
  r.run_id, r.experiment, r.instance, r.method, r.replicate, r.seed, r.status, r.stop_reason,
  r.objective, r.value, r.makespan, r.total_flowtime, r.mean_flowtime, r.total_tardiness,
  r.idle_gap, r.lower_bound, r.best_known, r.jobs, r.stages, r.machines, r.factors, r.params,
  r.extras, r.cpu_seconds, r.wall_seconds, r.algorithm, r.budget, r.breakdown,
  b.best AS best,
  CASE WHEN b.best <> 0 THEN 100.0 * abs(r.value - b.best) / abs(b.best)
       WHEN r.value = 0 THEN 0.0 END AS rpd,
  CASE WHEN r.best_known > 0
       THEN 100.0 * iif(b.maximises, r.best_known - r.value, r.value - r.best_known) / r.best_known
       WHEN r.value = r.best_known THEN 0.0 END AS rpd_best_known,
  r.value = b.best AS is_best,
  -- New columns come last, so that the others keep their places.
  r.total_weighted_tardiness, r.total_weighted_flowtime, r.max_tardiness, r.tardy_jobs,
  r.total_earliness_tardiness, r.over_budget, r.checked, r.known_as, r.best_known_source,
  r.startup_seconds, r.environment@later_scores, r.replan, r.clairvoyant, r.instance_key@latest_scores
FROM results AS r
CROSS JOIN (SELECT experiment, instance, maximises, iif(maximises, most, least) AS best
            FROM (SELECT experiment, instance, min(value) AS least, max(value) AS most
                  FROM results GROUP BY experiment, instance)
            CROSS JOIN experiments ON name = experiment LIMIT -1) AS b  -- the limit keeps it whole, to be indexed
  ON b.experiment = r.experiment AND b.instance = r.instance
WHERE r.status = 'ok'
