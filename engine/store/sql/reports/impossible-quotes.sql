-- In the experiment ?1, the quoted values that are below a lower bound.
SELECT printf('%s has %s for %s, which is below the lower bound %s', method, value, instance, lower_bound)
FROM results WHERE experiment = ?1 AND status = 'ok' AND NOT checked AND value < lower_bound
