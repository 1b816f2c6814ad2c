-- How many instances of the experiment ?1 have a best value of 0, and a run with another value.
SELECT count(*) FROM (
  SELECT 1 FROM results WHERE experiment = ?1 AND status = 'ok' GROUP BY instance
  HAVING min(value) < max(value)
     AND iif((SELECT maximises FROM experiments WHERE name = ?1), max(value), min(value)) = 0)
