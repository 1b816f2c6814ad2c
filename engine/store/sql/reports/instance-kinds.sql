-- The instances of the experiment with the id ?1, each with the class that it was drawn from. One that a
-- user's generator made is stored as a class of its own, and belongs with those of the same factors.
SELECT iif(generator = '' AND json_extract(factors, '$.file') IS NULL,
           min(class) OVER (PARTITION BY generator, factors), class),
       jobs, machines, name, is_given
FROM planned_instances JOIN planned_classes USING (experiment_id, class) JOIN sources AS s ON s.id = source_id
WHERE experiment_id = ?1 ORDER BY instance
