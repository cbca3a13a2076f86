-- An item's next save also folds the accents of its title.
UPDATE items SET working_name = COALESCE((
    SELECT LOWER(REPLACE(json_extract(r.outline, '$.title'), ' ', '-'))
    FROM versions v JOIN revisions r ON r.item_id = v.item_id AND r.number = v.revision
    WHERE v.item_id = items.id AND v.number = items.working_version
), '') || ' ' || id;

INSERT INTO sqlite_stat1 VALUES
    ('submissions', 'submissions_decided', '100000 1 1'),
    ('users', 'users_by_role', '10000 20');
ANALYZE sqlite_schema;
