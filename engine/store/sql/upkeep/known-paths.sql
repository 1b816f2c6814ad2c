-- The paths that a database has by themselves, and whether each is in the spec's folder. A folder
-- ends with a slash.
SELECT json_extract(params, '$.folder') || '/', TRUE FROM configurations
UNION SELECT json_extract(checker, '$.folder') || '/', TRUE FROM configurations
UNION SELECT path, TRUE FROM specs
UNION SELECT atom, FALSE FROM configurations, json_tree(params) WHERE type = 'text'
UNION SELECT atom, FALSE FROM (SELECT DISTINCT extras FROM runs WHERE instr(extras, '"unlisted_files')), json_tree(extras)
WHERE type = 'text' AND fullkey LIKE '%unlisted_files%'
