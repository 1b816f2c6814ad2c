-- How soon each method comes within a percentage of an instance's best value, found or published. A run that
-- never does counts as endless, so a median is empty unless more than half of the runs do.
-- :experiment   the experiment's name
-- :within = 1   percent
WITH sense AS (SELECT iif(maximises, -1, 1) AS sign FROM experiments WHERE name = :experiment),
     bests AS (SELECT instance, min(min(sign * value), coalesce(sign * best_known, 1e999)) AS best
               FROM sense, results WHERE experiment = :experiment GROUP BY instance),
     targets AS MATERIALIZED (SELECT instance, sign, best + abs(best) * :within / 100.0 AS target FROM sense, bests),
     hits AS MATERIALIZED (SELECT run_id, min(cpu_seconds) AS first FROM traces JOIN targets USING (instance)
                           WHERE experiment = :experiment AND sign * value <= target GROUP BY run_id),
     times AS (SELECT method, iif(sign * value <= target, coalesce(first, cpu_seconds), 1e999) AS seconds
               FROM results JOIN targets USING (instance) LEFT JOIN hits USING (run_id)
               WHERE experiment = :experiment AND status NOT IN ('pending', 'unsupported') AND cpu_seconds NOT NULL)
SELECT method, count(*) AS runs, sum(seconds < 1e999) AS reached,
       round(nullif(median(seconds), 1e999), 6) AS median_seconds,
       round(nullif(percentile(seconds, 90), 1e999), 6) AS p90_seconds
FROM times GROUP BY method
ORDER BY avg(seconds < 1e999) DESC, median_seconds
