-- The columns that read_run takes, in its order.
SELECT printf('%016x', r.run_id), r.source_id, r.number, r.configuration_id, r.seed,
       r.status, r.stop_reason, r.value, @metrics,
       r.lower_bound, r.extras, r.cpu_seconds, r.wall_seconds, o.schedule, o.static_plan,
       r.over_budget, r.status = 'ok' AND r.solution_id IS NULL, r.environment, r.front,
       n.version, n.git_commit, n.compiler, n.cpu, n.threads, n.host, n.started_at, p.path
FROM runs AS r
LEFT JOIN solutions AS o ON o.id = r.solution_id
LEFT JOIN sessions AS n ON n.id = r.session_id
LEFT JOIN specs AS p ON p.id = n.spec_id
