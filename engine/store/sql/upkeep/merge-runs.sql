-- Adds the runs of the database `other`. Ids differ between databases, and content keys do not.
-- temp.merging.replaces says whether they take the place of the good runs that are here.

INSERT OR IGNORE INTO main.sources
SELECT NULL, key, generator, revision, params, stream, due_factor, content, amendments, amendment_seed
FROM other.sources;
INSERT OR IGNORE INTO main.configurations
SELECT NULL, key, method, revision, params, objective, budget, breakdown, checker, has_own_objective, maximises, scenario,
       aims, pursued
FROM other.configurations;
INSERT OR IGNORE INTO main.specs SELECT NULL, key, path, text FROM other.specs;

CREATE TEMP TABLE source_ids (theirs INTEGER PRIMARY KEY, ours);
INSERT INTO source_ids SELECT o.id, m.id FROM other.sources AS o JOIN main.sources AS m USING (key);
INSERT OR IGNORE INTO main.instance_contents
SELECT ours, number, key, shop FROM other.instance_contents CROSS JOIN source_ids ON theirs = source_id;
CREATE TEMP TABLE configuration_ids (theirs INTEGER PRIMARY KEY, ours);
INSERT INTO configuration_ids
SELECT o.id, m.id FROM other.configurations AS o JOIN main.configurations AS m USING (key);
CREATE TEMP TABLE spec_ids (theirs INTEGER PRIMARY KEY, ours);
INSERT INTO spec_ids SELECT o.id, m.id FROM other.specs AS o JOIN main.specs AS m USING (key);

INSERT INTO main.sessions
SELECT NULL, ours, started_at, version, git_commit, compiler, cpu, threads, host, max(experiment)
FROM other.sessions JOIN spec_ids ON theirs = spec_id
WHERE (ours, started_at, version, git_commit, compiler, cpu, threads, host) NOT IN
      (SELECT spec_id, started_at, version, git_commit, compiler, cpu, threads, host FROM main.sessions)
GROUP BY ours, started_at, version, git_commit, compiler, cpu, threads, host;
CREATE TEMP TABLE session_ids (theirs INTEGER PRIMARY KEY, ours);
INSERT INTO session_ids
SELECT o.id, min(m.id) FROM other.sessions AS o JOIN spec_ids AS s ON s.theirs = o.spec_id
JOIN main.sessions AS m USING (started_at, version, git_commit, compiler, cpu, threads, host)
WHERE m.spec_id = s.ours GROUP BY o.id;

CREATE TEMP TABLE incoming AS
SELECT o.*, s.ours AS our_source, c.ours AS our_configuration,
       m.status IS NULL OR (m.status <> 'ok' AND o.status = 'ok')
         OR ((SELECT replaces FROM merging) AND (m.status <> 'ok' OR o.status = 'ok')) AS is_new,
       o.solution_id + (SELECT coalesce(max(id), 0) FROM main.solutions) AS new_solution,
       m.solution_id AS our_solution, m.value AS our_value
FROM other.runs AS o
CROSS JOIN source_ids AS s ON s.theirs = o.source_id
CROSS JOIN configuration_ids AS c ON c.theirs = o.configuration_id
LEFT JOIN main.runs AS m
  ON (m.source_id, m.number, m.configuration_id, m.seed) = (s.ours, o.number, c.ours, o.seed);

INSERT INTO main.solutions
SELECT new_solution, schedule, static_plan, trace, thinned, own_extras, own_stop_reason, was_chosen
FROM incoming CROSS JOIN other.solutions ON id = solution_id WHERE is_new;

INSERT OR REPLACE INTO main.runs (source_id, number, configuration_id, seed, run_id, session_id, solution_id, @outcome)
SELECT our_source, number, our_configuration, seed, run_id, ours, new_solution, @outcome
FROM incoming CROSS JOIN session_ids ON theirs = session_id WHERE is_new;

DELETE FROM main.solutions WHERE id IN (SELECT our_solution FROM incoming WHERE is_new);
DROP TABLE temp.merging;
