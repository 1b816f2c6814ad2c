-- The runs that took longest.
-- :experiment   the experiment's name
-- :count = 10   how many
SELECT run_id, instance, method, replicate, round(cpu_seconds, 6) AS cpu_seconds, stop_reason
FROM results WHERE experiment = :experiment AND status <> 'pending'
ORDER BY results.cpu_seconds DESC LIMIT :count
