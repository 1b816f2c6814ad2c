-- The places in plans of the run with the id ?1. It compares ids as numbers, which the views cannot.
SELECT e.name AS experiment, i.name AS instance, m.label AS method, p.replicate
FROM planned_runs AS p
CROSS JOIN experiments AS e ON e.id = p.experiment_id
CROSS JOIN planned_instances AS i USING (experiment_id, instance)
CROSS JOIN planned_methods AS m USING (experiment_id, method)
WHERE p.run_id = ?1
