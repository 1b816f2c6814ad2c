-- The same columns as run-whereabouts.sql, for each instance that is a shop.
SELECT k.key, k.key, k.source_id, k.number, 0, 0
FROM @instances
CROSS JOIN instance_contents AS k USING (source_id, number)
WHERE e.id = coalesce(?1, e.id) AND k.shop NOT NULL
