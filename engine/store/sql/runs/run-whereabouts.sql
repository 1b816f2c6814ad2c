-- Each planned run of the experiment with the id ?1, or of all: its id, its instance's key and its own.
SELECT p.run_id, (SELECT key FROM instance_contents WHERE (source_id, number) = (c.source_id, i.number)),
       c.source_id, i.number, p.configuration_id, p.seed
FROM @plans
WHERE e.id = coalesce(?1, e.id)
