-- In the experiment ?1, each instance's best checked result if it beats the best known value.
SELECT printf('%s beats the best known value of %s: %s against %s%s',
              method, instance, value, best_known, coalesce(' (' || best_known_source || ')', '')),
       min(sign * value)
FROM (SELECT iif(maximises, -1, 1) AS sign FROM experiments WHERE name = ?1) CROSS JOIN results
WHERE experiment = ?1 AND checked AND sign * (value - best_known) < -1e-6
GROUP BY instance
