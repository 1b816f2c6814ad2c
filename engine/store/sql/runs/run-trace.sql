-- The iteration, seconds and cost of each gain of the run whose source, number, configuration and seed are ?1 to ?4.
SELECT json_extract(t.value, '$[0]'), json_extract(t.value, '$[1]'), json_extract(t.value, '$[2]')
FROM runs AS r
CROSS JOIN solutions AS o ON o.id = r.solution_id
CROSS JOIN json_each(o.trace) AS t
WHERE (r.source_id, r.number, r.configuration_id, r.seed)
    = ((SELECT id FROM sources WHERE key = ?1), ?2, (SELECT id FROM configurations WHERE key = ?3), ?4)
