-- The best run on each instance, with its id for `show`, beside the bounds.
-- :experiment   the experiment's name
SELECT instance, value, method, run_id, lower_bound, best_known
FROM scores WHERE experiment = :experiment AND is_best
GROUP BY instance
