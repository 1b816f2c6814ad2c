-- After forgotten-runs.sql: removes those runs, the plan, and what then serves nothing.

DELETE FROM runs WHERE (source_id, number, configuration_id, seed) IN
  (SELECT source_id, number, configuration_id, seed FROM doomed WHERE NOT is_needed);
DELETE FROM solutions WHERE id IN (SELECT solution_id FROM doomed WHERE NOT is_needed);

DELETE FROM planned_runs WHERE experiment_id = (SELECT id FROM forgotten);
DELETE FROM planned_instances WHERE experiment_id = (SELECT id FROM forgotten);
DELETE FROM planned_classes WHERE experiment_id = (SELECT id FROM forgotten);
DELETE FROM planned_methods WHERE experiment_id = (SELECT id FROM forgotten);
DELETE FROM experiments WHERE id = (SELECT id FROM forgotten);

-- No study is running, so any activity is that of one that was killed.
DELETE FROM activity;
DELETE FROM sessions WHERE id NOT IN (SELECT session_id FROM runs);
DELETE FROM specs WHERE id NOT IN (SELECT spec_id FROM sessions UNION SELECT spec_id FROM experiments);
DELETE FROM instance_contents WHERE source_id NOT IN (SELECT source_id FROM planned_classes);
DELETE FROM sources WHERE id NOT IN (SELECT source_id FROM runs UNION SELECT source_id FROM planned_classes);
DELETE FROM configurations
WHERE id NOT IN (SELECT configuration_id FROM runs UNION SELECT configuration_id FROM planned_runs);
