-- Format 2, from format 1. A released schema file never changes: a later format adds the next file.

-- Variants, factories and drawn job data, as JSON; null if there are none.
ALTER TABLE sources ADD COLUMN amendments TEXT;
ALTER TABLE sources ADD COLUMN amendment_seed INTEGER;

-- Of an instance that is recognised by its content, and of its best known value.
ALTER TABLE planned_classes ADD COLUMN known_as TEXT;
ALTER TABLE planned_classes ADD COLUMN best_known_source TEXT;

-- These stay null in the runs of format 1.
ALTER TABLE runs ADD COLUMN total_weighted_tardiness  INTEGER;
ALTER TABLE runs ADD COLUMN total_weighted_flowtime   INTEGER;
ALTER TABLE runs ADD COLUMN max_tardiness             INTEGER;
ALTER TABLE runs ADD COLUMN tardy_jobs                INTEGER;
ALTER TABLE runs ADD COLUMN total_earliness_tardiness INTEGER;

-- A user's own checker, as JSON. With one, `objective` may name any of its metrics.
ALTER TABLE configurations ADD COLUMN checker TEXT;
ALTER TABLE configurations ADD COLUMN has_own_objective INTEGER NOT NULL DEFAULT 0;

-- Of the worker that computed the run. It has its start-up only in its first run.
ALTER TABLE runs ADD COLUMN startup_seconds REAL;
ALTER TABLE runs ADD COLUMN environment TEXT;

-- The runs that quote a published value. Every report asks for them, and most studies have none.
CREATE INDEX quoted_runs ON runs (configuration_id) WHERE solution_id IS NULL AND status = 'ok';

ALTER TABLE runs ADD COLUMN over_budget INTEGER NOT NULL DEFAULT 0;
UPDATE runs SET over_budget = 1
FROM (SELECT id, method, json_extract(budget, '$.seconds') AS seconds FROM configurations) AS g
WHERE g.id = configuration_id
  AND max(cpu_seconds, iif(method = 'external', wall_seconds, 0))
      > seconds + min(max(seconds / 10.0, 0.005), 0.25);
