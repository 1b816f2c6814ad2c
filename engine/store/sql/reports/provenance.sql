-- The calls of `run` behind the runs of the experiment ?1.
SELECT n.started_at AS started, runs, n.version, n.git_commit AS "commit", n.compiler, n.cpu, n.threads,
       n.host
FROM (SELECT r.session_id, count(*) AS runs
      FROM planned_instances AS i
      CROSS JOIN planned_classes AS c USING (experiment_id, class)
      CROSS JOIN planned_runs AS p USING (experiment_id, instance)
      CROSS JOIN runs AS r USING (source_id, number, configuration_id, seed)
      WHERE i.experiment_id = ?1 GROUP BY r.session_id)
JOIN sessions AS n ON n.id = session_id
ORDER BY n.started_at
