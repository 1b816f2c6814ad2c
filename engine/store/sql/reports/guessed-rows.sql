-- In the experiment ?1, the instances whose files do not tell jobs from machines.
SELECT printf('%s%s: nothing tells jobs from machines, so the rows are taken for %s; to turn it, give `rows: %s`',
              min(i.name), iif(count(*) > 1, printf(' and %,d more', count(*) - 1), ''),
              guessed_rows, iif(guessed_rows = 'jobs', 'machines', 'jobs'))
FROM experiments AS e
CROSS JOIN planned_instances AS i ON i.experiment_id = e.id
CROSS JOIN planned_classes AS c ON c.experiment_id = e.id AND c.class = i.class
WHERE e.name = ?1 AND guessed_rows NOT NULL
GROUP BY guessed_rows
