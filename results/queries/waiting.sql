-- How long each recorded job of one run is in the shop without being processed, the longest first. Over scenarios, the means.
-- :run_id   the run's id, or its start
-- :point = 1   of a front
WITH steps AS (SELECT *, max(end) OVER (PARTITION BY scenario, job ORDER BY start, end
                                        ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS ready
               FROM operations WHERE run_id = :run_id AND point = :point)
SELECT job, release, due, round(avg(completion), 2) AS completion, round(avg(processing), 2) AS processing,
       round(avg(waiting), 2) AS waiting
FROM (SELECT job, release, due, max(end) AS completion, sum(processing) AS processing,
             sum(max(start - coalesce(ready, release), 0) + end - start - processing) AS waiting
      FROM steps JOIN instance_jobs USING (instance_key, job) WHERE recorded GROUP BY scenario, job)
GROUP BY job
ORDER BY avg(waiting) DESC, job
