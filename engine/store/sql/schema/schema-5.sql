-- Format 5, from format 4. A released schema file never changes: a later format adds the next file.

-- The kind of a run's scenario, and as JSON its parameters. Both are null for a static run.
ALTER TABLE configurations RENAME COLUMN breakdown TO scenario_params;
ALTER TABLE configurations ADD COLUMN scenario TEXT;
UPDATE configurations SET scenario = 'breakdown' WHERE scenario_params NOT NULL;

-- From here on, `runs` gets a column for each new metric from its declaration, and not from these files.
