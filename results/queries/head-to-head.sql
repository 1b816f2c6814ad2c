-- Two methods on each instance, with replicates averaged, from a's largest lead on.
-- :experiment   the experiment's name
-- :a            a method's label
-- :b            another's
-- :a IN SELECT DISTINCT method FROM results WHERE experiment = :experiment
-- :b IN SELECT DISTINCT method FROM results WHERE experiment = :experiment
SELECT instance, a, b, a - b AS difference, round(100.0 * (a - b) / abs(b), 3) AS percent
FROM (SELECT instance, avg(value) FILTER (WHERE method = :a) AS a,
             avg(value) FILTER (WHERE method = :b) AS b
      FROM results WHERE experiment = :experiment GROUP BY instance)
WHERE a NOT NULL AND b NOT NULL
ORDER BY percent * (SELECT iif(maximises, -1, 1) FROM experiments WHERE name = :experiment), instance
