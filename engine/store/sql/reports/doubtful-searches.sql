-- For the methods of the experiment ?1 that went over their budget or are taken at their word: how
-- many runs went over, what is not checked, and the longest time as a multiple of its budget.
SELECT method, sum(over_budget),
       max(iif(json_type(extras, '$.reported') = 'array', json_extract(extras, '$.reported'), '')),
       max(over_budget * iif(json_extract(budget, '$.clock') = 'wall', wall_seconds, cpu_seconds)
           / json_extract(budget, '$.seconds'))
FROM results
WHERE experiment = ?1 AND status = 'ok' AND (over_budget OR extras LIKE '%"reported"%')
GROUP BY method
