-- The methods of the experiment ?1 that have ok runs with a value and no answer.
SELECT m.label
FROM (SELECT DISTINCT configuration_id FROM runs WHERE solution_id IS NULL AND status = 'ok')
CROSS JOIN planned_runs AS p USING (configuration_id)
CROSS JOIN planned_methods AS m ON m.experiment_id = p.experiment_id AND m.method = p.method
WHERE p.experiment_id = ?1
GROUP BY m.method
