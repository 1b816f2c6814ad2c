-- A retry replaces a failure. Nothing replaces a good run, even if two processes computed it.
INSERT INTO runs VALUES (?, ?, ?, ?, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18)
ON CONFLICT DO UPDATE
SET (session_id, solution_id, status, stop_reason, value, makespan, total_flowtime, total_tardiness,
     idle_gap, lower_bound, extras, cpu_seconds, wall_seconds)
  = (?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18)
WHERE status <> 'ok'
