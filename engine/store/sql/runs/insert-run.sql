-- A retry replaces a failure. Nothing replaces a good run, even if two processes computed it.
INSERT INTO runs (source_id, number, configuration_id, seed, run_id, session_id, solution_id, @outcome)
VALUES (?1, ?2, ?3, ?4, ?5, @parameters)
ON CONFLICT DO UPDATE SET (session_id, solution_id, @outcome) = (@parameters)
WHERE status <> 'ok'
