-- The runs that are not ok, counted by their reason.
-- :experiment   the experiment's name
SELECT method, status, stop_reason, count(*) AS runs, min(instance) AS instance, run_id
FROM results WHERE experiment = :experiment AND status <> 'ok'
GROUP BY method, status, stop_reason
