-- The published lower bounds that a checked schedule refutes, in the experiment ?1 or in all.
SELECT printf('the lower bound %s that the table or file gives for %s is wrong: a checked schedule has %s',
              c.lower_bound, i.name, min(r.value))
FROM @plans
CROSS JOIN runs AS r USING (source_id, number, configuration_id, seed)
WHERE e.name = coalesce(?1, e.name) AND c.lower_bound NOT NULL AND r.value < c.lower_bound
  AND r.solution_id NOT NULL
GROUP BY e.id, i.instance
