-- In the experiment ?1, if a checker's metric is the objective: that shoplab's methods cannot see it.
SELECT printf('shoplab''s built-in methods cannot search for %s, so they run as for the makespan', g.objective)
FROM experiments AS e
CROSS JOIN planned_runs AS p ON p.experiment_id = e.id AND p.instance = 0 AND p.replicate = 1
CROSS JOIN configurations AS g ON g.id = p.configuration_id
WHERE e.name = ?1 AND g.has_own_objective AND g.method NOT IN ('python', 'policy', 'worker', 'external', 'published')
LIMIT 1
