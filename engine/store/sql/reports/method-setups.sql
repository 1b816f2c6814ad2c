-- Each way in which the method ?2 of the experiment ?1 was run, on the instances whose keys the JSON list ?3
-- has, or on all if it is empty.
SELECT g.key, g.method AS algorithm, g.revision, g.params, g.budget, g.scenario, g.breakdown, g.checker,
       max(p.replicate) OVER () AS replicates, r.environment, n.version, n.git_commit AS "commit",
       n.compiler, n.cpu, n.threads, n.host
FROM @plans
CROSS JOIN configurations AS g ON g.id = p.configuration_id
LEFT JOIN runs AS r USING (source_id, number, configuration_id, seed)
LEFT JOIN sessions AS n ON n.id = r.session_id
WHERE e.id = ?1 AND (?3 = '[]' OR @instance_key IN (SELECT value FROM json_each(?3)))
  AND p.method = (SELECT method FROM planned_methods WHERE experiment_id = ?1 AND label = ?2)
GROUP BY g.id, r.environment, n.id, p.replicate
