-- In the experiment ?1, the methods of which half the runs or more lasted as long as their budget in
-- seconds of CPU, but had much less CPU time than that.
SELECT printf('%s: %d of %d runs took their seconds on the wall clock, but had only %.0f%% of them as CPU time. '
              || 'If it timed itself by the wall clock on a busy machine, it had less than the others; '
              || 'if it waits for a GPU, give all methods `clock: wall`',
              method, sum(is_short), count(*), 100 * avg(cpu_seconds / seconds) FILTER (WHERE is_short))
FROM (SELECT *, cpu_seconds < 0.8 * seconds AND wall_seconds BETWEEN 0.9 * seconds AND 1.2 * seconds + 0.05 AS is_short
      FROM (SELECT method, cpu_seconds, wall_seconds, json_extract(budget, '$.seconds') AS seconds FROM results
            WHERE experiment = ?1 AND status = 'ok' AND budget LIKE '%"seconds"%' AND budget NOT LIKE '%"wall"%'))
GROUP BY method HAVING 2 * sum(is_short) >= count(*)
