-- Before merge-plans.sql: the experiments that have another spec in `other`, and whether that one will stay.
SELECT name, o.planned_at > m.planned_at
FROM other.experiments AS o JOIN main.experiments AS m USING (name)
JOIN other.specs AS theirs ON theirs.id = o.spec_id
JOIN main.specs AS ours ON ours.id = m.spec_id
WHERE theirs.text <> ours.text
