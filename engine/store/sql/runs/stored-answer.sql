-- The run with the key ?1 to ?4 as its search left it, if it has an answer that no checker chose. Of
-- an older format that is known only where the run has no trace, or is for shoplab's objective.
SELECT coalesce(o.own_stop_reason, r.stop_reason), r.lower_bound, coalesce(o.own_extras, r.extras),
       r.cpu_seconds, r.wall_seconds, o.schedule, o.static_plan, r.over_budget, r.startup_seconds,
       r.environment, o.thinned, o.trace, g.checker NOT NULL AND o.own_extras IS NULL,
       n.version, n.git_commit, n.compiler, n.cpu, n.threads, n.host, n.started_at
FROM runs AS r
JOIN solutions AS o ON o.id = r.solution_id
JOIN configurations AS g ON g.id = r.configuration_id
JOIN sessions AS n ON n.id = r.session_id
WHERE (r.source_id, r.number, r.configuration_id, r.seed) = (?1, ?2, ?3, ?4)
  AND NOT coalesce(o.was_chosen, g.has_own_objective AND o.trace NOT NULL)
