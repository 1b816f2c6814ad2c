-- A row for each method of an experiment: its block, and the levels that it has there.
SELECT e.name AS experiment, m.label AS method, m.family AS family, m.factors AS levels
FROM experiments AS e
CROSS JOIN planned_methods AS m ON m.experiment_id = e.id
