-- In the experiment ?1, the files that runs have read and their key does not cover: who read it,
-- the file, and when the oldest such session began, in seconds since 1970.
SELECT iif(list.key = 'unlisted_files', m.label, 'the checker') AS reader, file.value,
       (julianday(min(n.started_at)) - 2440587.5) * 86400
FROM @plans
CROSS JOIN runs AS r USING (source_id, number, configuration_id, seed)
CROSS JOIN json_each(r.extras) AS list
CROSS JOIN json_each(list.value) AS file
CROSS JOIN planned_methods AS m ON m.experiment_id = e.id AND m.method = p.method
CROSS JOIN sessions AS n ON n.id = r.session_id
WHERE e.name = ?1 AND instr(r.extras, '"unlisted_files')
  AND list.key IN ('unlisted_files', 'unlisted_files_of_checker') AND list.type = 'array'
GROUP BY reader, file.value ORDER BY min(p.method), file.value
