-- The objectives' values at each point of each front of the experiment with the id ?1, in the order of `results`.
SELECT p.instance, p.method, p.replicate, p.run_id, json_extract(t.value, '$[0]')
FROM @plans
CROSS JOIN runs AS r USING (source_id, number, configuration_id, seed)
CROSS JOIN json_each(r.front) AS t
WHERE e.id = ?1
