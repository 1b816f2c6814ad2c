-- Each method's mean value and mean deviation from the best, at each level of a factor.
-- Where a run misses a best value of 0, the deviation leaves that instance out for all methods.
-- :experiment      the experiment's name
-- :factor = jobs   a factor of the spec, or jobs, stages or machines
-- :factor IN SELECT key FROM results, json_each(factors) WHERE experiment = :experiment UNION VALUES ('jobs'), ('stages'), ('machines')
WITH missed AS (SELECT instance FROM scores WHERE experiment = :experiment AND rpd IS NULL)
SELECT CASE :factor WHEN 'jobs' THEN jobs WHEN 'stages' THEN stages WHEN 'machines' THEN machines
       ELSE (SELECT value FROM json_each(factors) WHERE key = :factor) END AS level,
       method, count(*) AS ok_runs, round(avg(value), 2) AS mean_value, round(avg(rpd) FILTER (WHERE best <> 0 OR instance NOT IN (SELECT instance FROM missed)), 3) AS mean_rpd
FROM scores WHERE experiment = :experiment
GROUP BY level, method
