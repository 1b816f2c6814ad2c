-- The instances on which a method is furthest from the best, each with its worst run for `show`.
-- :experiment   the experiment's name
-- :method       a method's label
-- :count = 10   how many
-- :method IN SELECT DISTINCT method FROM results WHERE experiment = :experiment
SELECT instance, round(avg(value), 2) AS mean_value, best, round(avg(rpd), 3) AS mean_rpd,
       round(max(abs(value - best)), 2) AS largest_gap, run_id
FROM scores WHERE experiment = :experiment AND method = :method
GROUP BY instance
ORDER BY avg(coalesce(rpd, 1e999)) DESC, largest_gap DESC, avg(rpd_best_known) DESC, instance LIMIT :count
