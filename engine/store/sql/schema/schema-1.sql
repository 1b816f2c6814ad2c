-- Format 1. A released schema file never changes: a later format adds the next file.

-- What was computed. These tables only grow, and all experiments share them.

CREATE TABLE sources (             -- a class of instances
  id         INTEGER PRIMARY KEY,
  key        TEXT NOT NULL UNIQUE,
  generator  TEXT NOT NULL,        -- empty for a file
  revision   INTEGER NOT NULL,
  params     TEXT NOT NULL,
  stream     INTEGER NOT NULL,     -- the instances' seeds derive from it
  due_factor REAL,
  content    BLOB NOT NULL         -- the packed instance of a file
);

CREATE TABLE configurations (      -- a method with all that decides its result
  id        INTEGER PRIMARY KEY,
  key       TEXT NOT NULL UNIQUE,
  method    TEXT NOT NULL,
  revision  INTEGER NOT NULL,
  params    TEXT NOT NULL,
  objective TEXT NOT NULL,
  budget    TEXT NOT NULL,
  breakdown TEXT                   -- null for a static run
);

CREATE TABLE specs (
  id   INTEGER PRIMARY KEY,
  key  TEXT NOT NULL UNIQUE,
  path TEXT NOT NULL,
  text TEXT NOT NULL
);

CREATE TABLE sessions (            -- one call of `run` on one spec
  id         INTEGER PRIMARY KEY,
  spec_id    INTEGER NOT NULL REFERENCES specs,
  started_at TEXT NOT NULL,
  version    TEXT NOT NULL,
  git_commit TEXT NOT NULL,
  compiler   TEXT NOT NULL,
  cpu        TEXT NOT NULL,
  threads    INTEGER NOT NULL,
  host       TEXT NOT NULL
);

CREATE TABLE solutions (           -- apart from `runs`, so that reports need not read them
  id          INTEGER PRIMARY KEY,
  schedule    BLOB NOT NULL,
  static_plan BLOB,                -- what was planned before a breakdown
  trace       TEXT                 -- [[iteration, seconds, cost], ...]
);

-- The key follows the order of a plan, so a study appends to the tree and its cost stays linear.
CREATE TABLE runs (
  source_id        INTEGER NOT NULL REFERENCES sources,
  number           INTEGER NOT NULL,
  configuration_id INTEGER NOT NULL REFERENCES configurations,
  seed             INTEGER NOT NULL,  -- 0 for a deterministic method
  run_id           INTEGER NOT NULL,
  session_id       INTEGER NOT NULL REFERENCES sessions,
  solution_id      INTEGER REFERENCES solutions,
  status           TEXT NOT NULL,
  stop_reason      TEXT NOT NULL,
  value            NUMERIC,
  makespan         INTEGER,
  total_flowtime   INTEGER,
  total_tardiness  INTEGER,
  idle_gap         INTEGER,
  lower_bound      NUMERIC,
  extras           TEXT NOT NULL,
  cpu_seconds      REAL NOT NULL,
  wall_seconds     REAL NOT NULL,
  PRIMARY KEY (source_id, number, configuration_id, seed)
) WITHOUT ROWID;

-- What each experiment asks for. Running a spec replaces the plan of its name.

CREATE TABLE experiments (
  id         INTEGER PRIMARY KEY,
  name       TEXT NOT NULL UNIQUE,
  spec_id    INTEGER NOT NULL REFERENCES specs,
  objective  TEXT NOT NULL,
  axes       TEXT NOT NULL,        -- {factor: number of levels} for the factors that vary
  planned_at TEXT NOT NULL
);

CREATE TABLE planned_methods (
  experiment_id INTEGER NOT NULL REFERENCES experiments,
  method        INTEGER NOT NULL,
  label         TEXT NOT NULL,
  PRIMARY KEY (experiment_id, method)
) WITHOUT ROWID;

CREATE TABLE planned_classes (
  experiment_id INTEGER NOT NULL REFERENCES experiments,
  class         INTEGER NOT NULL,
  source_id     INTEGER NOT NULL REFERENCES sources,
  factors       TEXT NOT NULL,
  best_known    NUMERIC,
  lower_bound   NUMERIC,           -- a published one
  PRIMARY KEY (experiment_id, class)
) WITHOUT ROWID;

CREATE TABLE planned_instances (
  experiment_id INTEGER NOT NULL REFERENCES experiments,
  instance      INTEGER NOT NULL,
  class         INTEGER NOT NULL,
  number        INTEGER NOT NULL,
  name          TEXT NOT NULL,
  jobs          INTEGER NOT NULL,
  stages        INTEGER,
  machines      INTEGER NOT NULL,
  PRIMARY KEY (experiment_id, instance)
) WITHOUT ROWID;

CREATE TABLE planned_runs (
  experiment_id    INTEGER NOT NULL REFERENCES experiments,
  instance         INTEGER NOT NULL,
  method           INTEGER NOT NULL,
  replicate        INTEGER NOT NULL,
  configuration_id INTEGER NOT NULL REFERENCES configurations,
  seed             INTEGER NOT NULL,
  run_id           INTEGER NOT NULL,
  PRIMARY KEY (experiment_id, instance, method, replicate)
) WITHOUT ROWID;
