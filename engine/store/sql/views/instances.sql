-- A row for each instance of an experiment.
SELECT
  @instance_key AS instance_key,
  e.name                AS experiment,
  i.name                AS instance,
  nullif(i.jobs, 0)     AS jobs,
  i.stages              AS stages,
  nullif(i.machines, 0) AS machines,
  (SELECT shop || iif(g.has_own_objective, g.objective, CASE g.objective @notations END)
   FROM instance_contents AS k, planned_runs AS p JOIN configurations AS g ON g.id = p.configuration_id
   WHERE (k.source_id, k.number, p.experiment_id, p.instance) = (c.source_id, i.number, e.id, i.instance)
   LIMIT 1)             AS problem,
  c.factors             AS factors,
  c.best_known          AS best_known,
  c.known_as            AS known_as
FROM @instances
