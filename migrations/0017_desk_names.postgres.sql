-- An item's next save also folds the accents of its title.
UPDATE items SET working_name = COALESCE((
    SELECT LOWER(REPLACE((CAST(r.outline AS json) ->> 'title'), ' ', '-'))
    FROM versions v JOIN revisions r ON r.item_id = v.item_id AND r.number = v.revision
    WHERE v.item_id = items.id AND v.number = items.working_version
), '') || ' ' || id;
