-- Each method's runs, mean value, mean deviation from the best, success rate and time.
-- Where a run misses a best value of 0, the deviation leaves that instance out for all methods.
-- :experiment   the experiment's name
WITH missed AS (SELECT instance FROM scores WHERE experiment = :experiment AND rpd IS NULL)
SELECT method, count(*) AS ok_runs, round(avg(value), 2) AS mean_value,
       round(avg(rpd) FILTER (WHERE best <> 0 OR instance NOT IN (SELECT instance FROM missed)), 3) AS mean_rpd, round(100.0 * avg(is_best), 2) AS success_rate,
       round(sum(cpu_seconds), 3) AS cpu_seconds
FROM scores WHERE experiment = :experiment
GROUP BY method
ORDER BY avg(value) * (SELECT iif(maximises, -1, 1) FROM experiments WHERE name = :experiment)
