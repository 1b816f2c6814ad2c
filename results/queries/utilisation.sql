-- How busy each machine is in one run, as a percentage of the time until its last operation ends. A warm-up
-- counts too. Over scenarios, the means.
-- :run_id   the run's id, or its start
-- :point = 1   of a front
WITH run AS (SELECT instance_key, count(*) AS scenarios, sum(last) AS span
             FROM (SELECT instance_key, max(end) AS last FROM operations WHERE run_id = :run_id AND point = :point GROUP BY scenario)
             GROUP BY instance_key),
     used AS (SELECT machine, count(*) AS visits, sum(processing) AS busy, sum(setup) AS setups,
                     sum(departure - end) AS held
              FROM operations WHERE run_id = :run_id AND point = :point GROUP BY machine)
SELECT machine, round(total(visits) / scenarios, 2) AS operations, round(total(busy) / scenarios, 2) AS processing,
       round(total(setups) / scenarios, 2) AS setup, round(total(held) / scenarios, 2) AS blocked,
       round(100 * total(busy) / span, 1) AS utilisation
FROM run, (SELECT DISTINCT machine FROM run JOIN instance_operations USING (instance_key))
LEFT JOIN used USING (machine)
GROUP BY machine
