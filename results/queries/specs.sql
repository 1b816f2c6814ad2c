-- The text of every spec that has computed runs, the latest first.
SELECT max(started_at) AS last_run, path, text
FROM sessions JOIN specs ON specs.id = spec_id
GROUP BY specs.id ORDER BY max(sessions.id) DESC
