-- After merge-runs.sql: takes each plan of `other` that is new here, or was run later than ours.

CREATE TEMP TABLE taken AS
SELECT o.* FROM other.experiments AS o LEFT JOIN main.experiments AS m USING (name)
WHERE m.id IS NULL OR o.planned_at > m.planned_at;

INSERT INTO main.experiments
SELECT NULL, name, ours, objective, axes, planned_at, maximises FROM taken JOIN spec_ids ON theirs = spec_id WHERE true
ON CONFLICT (name) DO UPDATE SET spec_id = excluded.spec_id, objective = excluded.objective,
                                 axes = excluded.axes, planned_at = excluded.planned_at,
                                 maximises = excluded.maximises;

CREATE TEMP TABLE experiment_ids AS
SELECT t.id AS experiment_id, m.id AS here FROM taken AS t JOIN main.experiments AS m USING (name);
DELETE FROM main.planned_runs WHERE experiment_id IN (SELECT here FROM experiment_ids);
DELETE FROM main.planned_instances WHERE experiment_id IN (SELECT here FROM experiment_ids);
DELETE FROM main.planned_classes WHERE experiment_id IN (SELECT here FROM experiment_ids);
DELETE FROM main.planned_methods WHERE experiment_id IN (SELECT here FROM experiment_ids);

INSERT INTO main.planned_methods
SELECT here, method, label, family, factors, latex, plans_by_budget
FROM experiment_ids CROSS JOIN other.planned_methods USING (experiment_id);
INSERT INTO main.planned_classes
SELECT here, class, ours, factors, best_known, lower_bound, known_as, best_known_source, is_given, guessed_rows
FROM experiment_ids CROSS JOIN other.planned_classes USING (experiment_id)
CROSS JOIN source_ids ON theirs = source_id;
INSERT INTO main.planned_instances
SELECT here, instance, class, number, name, jobs, stages, machines
FROM experiment_ids CROSS JOIN other.planned_instances USING (experiment_id);
INSERT INTO main.planned_runs
SELECT here, instance, method, replicate, ours, seed, run_id
FROM experiment_ids CROSS JOIN other.planned_runs USING (experiment_id)
CROSS JOIN configuration_ids ON theirs = configuration_id;

DROP TABLE temp.experiment_ids;
DROP TABLE temp.taken;
DROP TABLE temp.incoming;
DROP TABLE temp.session_ids;
DROP TABLE temp.spec_ids;
DROP TABLE temp.configuration_ids;
DROP TABLE temp.source_ids;
