-- Format 5, from format 4. A released schema file never changes: a later format adds the next file.

-- The kind of a run's scenario; null for a static run. `breakdown` has the parameters of any kind.
ALTER TABLE configurations ADD COLUMN scenario TEXT;
UPDATE configurations SET scenario = 'breakdown' WHERE breakdown NOT NULL;

-- From here on, `runs` gets a column for each new metric from its declaration, and not from these files.
