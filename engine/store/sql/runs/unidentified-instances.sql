-- The planned instances that have no key yet, of the experiment ?1 or of all.
SELECT DISTINCT c.source_id, i.number
FROM @instances
WHERE e.name = coalesce(?1, e.name) AND @instance_key IS NULL
