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
