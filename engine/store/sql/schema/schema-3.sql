-- Format 3, from format 2. A released schema file never changes: a later format adds the next file.

-- Blocks of instances may differ in their objective. `experiments.objective` then lists them all,
-- and the views take each run's from its configuration.

-- What the methods of a block are called together, and as JSON the level of each parameter, limit or
-- variable that varies in it. The methods of an older plan have none until its spec is run again.
ALTER TABLE planned_methods ADD COLUMN family TEXT;
ALTER TABLE planned_methods ADD COLUMN factors TEXT NOT NULL DEFAULT '{}';
UPDATE planned_methods SET family = label;

-- Set if the trace has only some of the gains. Older formats kept 64 at most.
ALTER TABLE solutions ADD COLUMN thinned INTEGER NOT NULL DEFAULT 0;
UPDATE solutions SET thinned = 1 WHERE json_array_length(trace) = 64;

-- The experiment that a session ran. An older one is known by its spec, or else by that file's path.
ALTER TABLE sessions ADD COLUMN experiment TEXT;
UPDATE sessions SET experiment = coalesce(
  (SELECT name FROM experiments WHERE spec_id = sessions.spec_id),
  (SELECT iif(count(*) = 1, name, NULL) FROM experiments JOIN specs ON specs.id = spec_id
   WHERE path = (SELECT path FROM specs WHERE id = sessions.spec_id)));

CREATE TABLE activity (            -- of the sessions that are under way, or were killed
  session_id INTEGER PRIMARY KEY REFERENCES sessions,
  process    INTEGER NOT NULL,
  runs       INTEGER NOT NULL,     -- to compute in all
  computed   INTEGER NOT NULL,
  share      REAL NOT NULL,        -- of the estimated work
  seen_at    TEXT NOT NULL
);
