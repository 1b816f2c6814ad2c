-- The points on one instance, of the runs for which the condition that the reader fills in holds.
WITH chosen AS MATERIALIZED (SELECT row_number() OVER () AS place, instance, method, replicate, hypervolume
                             FROM results WHERE status = 'ok' AND {})
SELECT instance, method, replicate, vector
FROM fronts JOIN chosen USING (instance, method, replicate)
WHERE instance = (SELECT instance FROM chosen GROUP BY instance ORDER BY count(DISTINCT method) DESC, min(place) LIMIT 1)
ORDER BY hypervolume, method, replicate, point
