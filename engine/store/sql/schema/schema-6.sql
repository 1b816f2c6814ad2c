-- Format 6, from format 5. A released schema file never changes: a later format adds the next file.

-- What only an instance itself can tell. SQL cannot make one, so identify_instances fills this.
CREATE TABLE instance_contents (
  source_id INTEGER NOT NULL REFERENCES sources,
  number    INTEGER NOT NULL,
  key       INTEGER NOT NULL,
  shop      TEXT,                  -- its notation up to the objective; null for a raw problem
  PRIMARY KEY (source_id, number)
) WITHOUT ROWID;

-- With several objectives: as JSON, whether each is shoplab's, or a checker's that is minimised or
-- maximised; and the one that a method pursued alone, if it did.
ALTER TABLE configurations ADD COLUMN aims TEXT;
ALTER TABLE configurations ADD COLUMN pursued TEXT;

-- For each point, [[the objectives' values], [shoplab's metrics], {a checker's metrics}].
ALTER TABLE runs ADD COLUMN front TEXT;
