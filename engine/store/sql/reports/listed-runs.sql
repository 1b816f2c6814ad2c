-- The runs of the experiment with the id ?1, in the order of `results`.
SELECT p.run_id, p.instance, p.method, p.replicate, coalesce(r.status, 'pending'), r.value,
       iif(r.status = 'ok' AND r.solution_id IS NULL, NULL, r.cpu_seconds),
       p.seed <> 0 OR r.stop_reason IS 'seconds', r.over_budget
FROM @plans
LEFT JOIN runs AS r USING (source_id, number, configuration_id, seed)
WHERE e.id = ?1
