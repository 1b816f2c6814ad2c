-- A retry replaces a failure. Nothing replaces a good run, even if two processes computed it.
-- run_writer.cpp fills in the columns that follow the run's key and id, and their parameters.
INSERT INTO runs (source_id, number, configuration_id, seed, run_id, {0})
VALUES (?1, ?2, ?3, ?4, ?5, {1})
ON CONFLICT DO UPDATE SET ({0}) = ({1})
WHERE status <> 'ok'
