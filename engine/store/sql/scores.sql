-- The ok runs, each measured against the best value that its instance has in its experiment.
SELECT
  r.*,
  b.best AS best,
  CASE WHEN b.best > 0 THEN 100.0 * (r.value - b.best) / b.best
       WHEN r.value = 0 THEN 0.0 END AS rpd,
  CASE WHEN r.best_known > 0 THEN 100.0 * (r.value - r.best_known) / r.best_known
       WHEN r.value = r.best_known THEN 0.0 END AS rpd_best_known,
  r.value = b.best AS is_best
FROM results AS r
CROSS JOIN (SELECT experiment, instance, min(value) AS best
            FROM results GROUP BY experiment, instance) AS b
  ON b.experiment = r.experiment AND b.instance = r.instance
WHERE r.status = 'ok'
