-- Between merge-runs.sql and merge-plans.sql.
SELECT printf('%016x', run_id) AS run_id, g.method, our_value AS kept, value AS other,
       iif(json_extract(g.budget, '$.seconds') NOT NULL, 'a budget in seconds', '') AS why
FROM incoming
CROSS JOIN main.solutions AS m ON m.id = our_solution
CROSS JOIN other.solutions AS o ON o.id = solution_id
CROSS JOIN main.configurations AS g ON g.id = our_configuration
WHERE status = 'ok' AND (our_value NOT NULL OR front NOT NULL) AND (m.schedule <> o.schedule OR our_value <> value)
