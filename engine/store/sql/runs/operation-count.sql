-- About how many rows `operations` has for the experiment with the id ?1.
SELECT total(i.jobs * i.machines * coalesce(json_extract(s.amendments, '$.scenarios'), 1))
FROM @plans
CROSS JOIN sources AS s ON s.id = c.source_id
WHERE e.id = ?1
