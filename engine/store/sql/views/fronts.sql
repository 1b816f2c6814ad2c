-- A row for each point of each run's front.
SELECT
  printf('%016x', p.run_id)      AS run_id,
  e.name                         AS experiment,
  i.name                         AS instance,
  m.label                        AS method,
  p.replicate                    AS replicate,
  t.key + 1                      AS point,
  json_extract(t.value, '$[0]')  AS vector,
  json_extract(t.value, '$[2]')  AS extras,
  r.solution_id NOT NULL         AS checked,
  @instance_key AS instance_key@of_points
FROM @plans
CROSS JOIN planned_methods AS m ON m.experiment_id = e.id AND m.method = p.method
CROSS JOIN runs AS r ON r.source_id = c.source_id AND r.number = i.number
                    AND r.configuration_id = p.configuration_id AND r.seed = p.seed
CROSS JOIN json_each(r.front) AS t
