CREATE FUNCTION count_at_desks() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  INSERT INTO desk_counts SELECT old.stage, old.track, COALESCE(old.assignee_id, ''), -1 WHERE old.stage IS NOT NULL
  ON CONFLICT (stage, track, assignee_id) DO UPDATE SET submissions = desk_counts.submissions + excluded.submissions;
  INSERT INTO desk_counts SELECT new.stage, new.track, COALESCE(new.assignee_id, ''), 1 WHERE new.stage IS NOT NULL
  ON CONFLICT (stage, track, assignee_id) DO UPDATE SET submissions = desk_counts.submissions + excluded.submissions;
  RETURN NULL;
END $$;

CREATE TRIGGER submission_added_or_removed AFTER INSERT OR DELETE ON submissions FOR EACH ROW EXECUTE FUNCTION count_at_desks();

CREATE TRIGGER submission_moved AFTER UPDATE ON submissions FOR EACH ROW
WHEN (old.stage IS DISTINCT FROM new.stage OR old.assignee_id IS DISTINCT FROM new.assignee_id) EXECUTE FUNCTION count_at_desks();
