-- The best run on each instance, with its id for `show`, beside the bounds.
-- :experiment   the experiment's name
SELECT instance, min(value) AS value, method, run_id, lower_bound, best_known
FROM results WHERE experiment = :experiment AND status = 'ok'
GROUP BY instance
