-- Format 4, from format 3. A released schema file never changes: a later format adds the next file.

-- What a method gave before a user's checker saw it, so that another checker can measure the answer
-- without a new search. Null without such a checker, and in the runs of older formats. A run whose
-- only answer that checker refused has its solution too.
ALTER TABLE solutions ADD COLUMN own_extras TEXT;
ALTER TABLE solutions ADD COLUMN own_stop_reason TEXT;
ALTER TABLE solutions ADD COLUMN was_chosen INTEGER;  -- by that checker, among several answers

CREATE TRIGGER retried AFTER UPDATE OF solution_id ON runs WHEN old.status <> 'ok' AND old.solution_id NOT NULL
BEGIN
  DELETE FROM solutions WHERE id = old.solution_id;
END;

-- Set for a session that collects its runs in a file beside this one.
ALTER TABLE activity ADD COLUMN is_rerun INTEGER NOT NULL DEFAULT 0;

-- Set where the objective is a checker's metric that is better when higher.
ALTER TABLE configurations ADD COLUMN maximises INTEGER NOT NULL DEFAULT 0;
ALTER TABLE experiments ADD COLUMN maximises INTEGER NOT NULL DEFAULT 0;

-- Set for an instance from a file or a benchmark, with nothing drawn for it.
ALTER TABLE planned_classes ADD COLUMN is_given INTEGER NOT NULL DEFAULT 0;
UPDATE planned_classes SET is_given = 1 FROM sources AS s
WHERE s.id = source_id AND amendment_seed IS NULL
  AND (generator IN ('', 'taillard', 'taillard-jobshop') OR best_known NOT NULL);

-- 'jobs' or 'machines', where the rows of an instance's file were taken for those by a guess.
ALTER TABLE planned_classes ADD COLUMN guessed_rows TEXT;

-- A method's label in LaTeX, and why a part of its run says nothing about a shorter one. Of an
-- older plan, the second is known from the methods of that time.
ALTER TABLE planned_methods ADD COLUMN latex TEXT NOT NULL DEFAULT '';
ALTER TABLE planned_methods ADD COLUMN plans_by_budget TEXT NOT NULL DEFAULT '';
UPDATE planned_methods AS m SET plans_by_budget = 'may plan by its budget'
WHERE (SELECT g.method IN ('ig', 'sa', 'reference', 'beam', 'eax', 'passing', 'ruin-recreate', 'two-way',
                           'conflict-search', 'balance', 'list-sa', 'ts-pr')
              OR (g.method IN ('python', 'worker', 'external') AND instr(s.text, 'plans_by_budget'))
       FROM planned_runs AS p JOIN configurations AS g ON g.id = p.configuration_id
       JOIN experiments AS e ON e.id = p.experiment_id JOIN specs AS s ON s.id = e.spec_id
       WHERE (p.experiment_id, p.instance, p.method, p.replicate) = (m.experiment_id, 0, m.method, 1));
