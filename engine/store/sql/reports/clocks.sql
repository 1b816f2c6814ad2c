-- In the experiment ?1, the clock of each method that has a budget in seconds.
SELECT coalesce(json_extract(g.budget, '$.clock'), 'cpu'), m.label
FROM experiments AS e
CROSS JOIN planned_methods AS m ON m.experiment_id = e.id
CROSS JOIN planned_runs AS p ON (p.experiment_id, p.instance, p.method, p.replicate) = (e.id, 0, m.method, 1)
CROSS JOIN configurations AS g ON g.id = p.configuration_id
WHERE e.name = ?1 AND json_extract(g.budget, '$.seconds') NOT NULL
