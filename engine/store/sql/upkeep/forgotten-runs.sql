-- The runs that would go with the experiment in temp.forgotten: those of its plan and of its
-- sessions, unless another plan has them, or has a scenario that hits them.

-- Without the types, the join below could not use the key.
CREATE TEMP TABLE needed (source_id INTEGER, number INTEGER, configuration_id INTEGER, seed INTEGER,
                          PRIMARY KEY (source_id, number, configuration_id, seed)) WITHOUT ROWID;
INSERT OR IGNORE INTO needed
SELECT source_id, number, configuration_id, seed
FROM planned_instances AS i
CROSS JOIN planned_classes USING (experiment_id, class)
CROSS JOIN planned_runs USING (experiment_id, instance)
WHERE i.experiment_id <> (SELECT id FROM forgotten);

INSERT OR IGNORE INTO needed
SELECT source_id, number, static.id, seed
FROM needed
CROSS JOIN configurations AS g ON g.id = configuration_id AND g.scenario NOT NULL
JOIN configurations AS static USING (method, revision, params, objective, budget)
WHERE static.scenario IS NULL AND static.checker IS g.checker;

CREATE TEMP TABLE doomed AS
SELECT source_id, number, configuration_id, seed, solution_id, cpu_seconds,
       n.seed NOT NULL AS is_needed
FROM runs LEFT JOIN needed AS n USING (source_id, number, configuration_id, seed)
WHERE run_id IN (SELECT run_id FROM planned_runs WHERE experiment_id = (SELECT id FROM forgotten))
   OR session_id IN (SELECT id FROM sessions WHERE experiment = (SELECT name FROM forgotten));
