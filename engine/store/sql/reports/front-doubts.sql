-- What a reader must know of the fronts of the experiment ?1.
SELECT printf('%s: %d of its published fronts cannot be right, such as that of %s, with %s', method, count(*), min(instance),
              json_extract(extras, '$.below_bound'))
FROM results WHERE experiment = ?1 AND NOT checked AND json_extract(extras, '$.below_bound') NOT NULL GROUP BY method
UNION ALL
SELECT printf('%s: %d of its fronts had too many points, and only a sample of each is stored', method, count(*))
FROM results WHERE experiment = ?1 AND json_extract(extras, '$.thinned_front') GROUP BY method
UNION ALL
SELECT printf('%s pursued only %s', method, group_concat(DISTINCT json_extract(extras, '$.pursued')))
FROM results WHERE experiment = ?1 AND status = 'ok' AND json_extract(extras, '$.pursued') NOT NULL GROUP BY method
