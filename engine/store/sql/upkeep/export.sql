-- Copies the experiment that temp.exported names from `other` into an empty database.

INSERT INTO main.experiments SELECT * FROM other.experiments WHERE name = (SELECT name FROM exported);
INSERT INTO main.specs SELECT * FROM other.specs WHERE id = (SELECT spec_id FROM main.experiments);
INSERT INTO main.planned_methods
SELECT * FROM other.planned_methods WHERE experiment_id = (SELECT id FROM main.experiments);
INSERT INTO main.planned_instances
SELECT * FROM other.planned_instances WHERE experiment_id = (SELECT id FROM main.experiments);
INSERT INTO main.planned_classes
SELECT * FROM other.planned_classes WHERE experiment_id = (SELECT id FROM main.experiments);
INSERT INTO main.planned_runs
SELECT * FROM other.planned_runs WHERE experiment_id = (SELECT id FROM main.experiments);

INSERT INTO main.sources SELECT * FROM other.sources WHERE id IN (SELECT source_id FROM main.planned_classes);
INSERT OR IGNORE INTO main.instance_contents
SELECT k.* FROM main.planned_instances
CROSS JOIN main.planned_classes USING (experiment_id, class)
CROSS JOIN other.instance_contents AS k USING (source_id, number);
INSERT INTO main.configurations
SELECT * FROM other.configurations WHERE id IN (SELECT configuration_id FROM main.planned_runs);
INSERT OR IGNORE INTO main.runs (source_id, number, configuration_id, seed, run_id, session_id, solution_id, @outcome)
SELECT source_id, number, configuration_id, seed, run_id, session_id, solution_id, @outcome
FROM (SELECT r.* FROM main.planned_instances
      CROSS JOIN main.planned_classes USING (experiment_id, class)
      CROSS JOIN main.planned_runs USING (experiment_id, instance)
      CROSS JOIN other.runs AS r USING (source_id, number, configuration_id, seed));
INSERT INTO main.solutions SELECT * FROM other.solutions WHERE id IN (SELECT solution_id FROM main.runs);

-- A shared run may be from the session of another experiment, whose name and spec stay behind.
INSERT INTO main.sessions SELECT * FROM other.sessions WHERE id IN (SELECT session_id FROM main.runs);
UPDATE main.sessions SET (spec_id, experiment) = (SELECT spec_id, name FROM main.experiments);
