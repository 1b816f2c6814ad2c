-- Of the oldest ok run of the method number ?2 in the experiment ?1: when its session began, in
-- seconds since 1970 and rounded up, and its environment.
SELECT (julianday(n.started_at) - 2440587.5) * 86400 + iif(instr(n.started_at, '.'), 0.002, 1), r.environment
FROM @plans
CROSS JOIN runs AS r USING (source_id, number, configuration_id, seed)
CROSS JOIN sessions AS n ON n.id = r.session_id
WHERE e.name = ?1 AND p.method = ?2 AND r.status = 'ok'
ORDER BY n.started_at LIMIT 1
