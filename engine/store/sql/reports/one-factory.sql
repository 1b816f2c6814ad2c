-- The users' methods with runs on job shops with factories, from before a sequence used them.
SELECT DISTINCT m.label || ': a release before 0.5 put all of a sequence for a job shop into the first factory; '
       || 'if it answers with sequences, `run --rerun` computes it again'
FROM @plans
CROSS JOIN planned_methods AS m ON m.experiment_id = e.id AND m.method = p.method
CROSS JOIN runs AS r USING (source_id, number, configuration_id, seed)
WHERE e.name = ?1 AND i.stages IS NULL AND json_extract(c.factors, '$.factories') > 1
  AND r.configuration_id IN (SELECT id FROM configurations WHERE method IN ('python', 'worker', 'external'))
  AND r.session_id IN (SELECT id FROM sessions WHERE version GLOB '0.[1-4].*')
