-- A row for each new best value that a search found.
SELECT
  printf('%016x', p.run_id)     AS run_id,
  e.name                        AS experiment,
  i.name                        AS instance,
  m.label                       AS method,
  p.replicate                   AS replicate,
  json_extract(t.value, '$[0]') AS iteration,
  json_extract(t.value, '$[1]') AS cpu_seconds,
  CASE WHEN g.objective IN (@means) AND NOT g.has_own_objective THEN 1.0 * json_extract(t.value, '$[2]') / i.jobs
       ELSE json_extract(t.value, '$[2]') END AS value,
  coalesce(instr(json_extract(r.extras, '$.reported'), '"trace"'), 0) > 0 AS reported,
  o.thinned                     AS thinned
FROM @plans
CROSS JOIN planned_methods AS m ON m.experiment_id = e.id AND m.method = p.method
CROSS JOIN configurations AS g ON g.id = p.configuration_id
CROSS JOIN runs AS r ON r.source_id = c.source_id AND r.number = i.number
                    AND r.configuration_id = p.configuration_id AND r.seed = p.seed
CROSS JOIN solutions AS o ON o.id = r.solution_id
CROSS JOIN json_each(o.trace) AS t
WHERE r.status = 'ok'
