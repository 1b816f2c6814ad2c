-- In the experiment ?1, the methods whose runs were not all computed with the same versions.
SELECT printf('%s: some runs were computed with %s, and others with %s', method, min(environment), max(environment))
FROM results WHERE experiment = ?1 AND environment NOT NULL
GROUP BY method HAVING min(environment) <> max(environment)
