-- The key of the run at this place of a plan.
SELECT c.source_id, i.number, p.configuration_id, p.seed
FROM @plans
WHERE (e.id, i.instance, p.method, p.replicate) = (?1, ?2, ?3, ?4)
