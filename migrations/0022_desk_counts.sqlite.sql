CREATE TRIGGER submission_added AFTER INSERT ON submissions BEGIN
  INSERT INTO desk_counts SELECT new.stage, new.track, COALESCE(new.assignee_id, ''), 1 WHERE new.stage IS NOT NULL
  ON CONFLICT (stage, track, assignee_id) DO UPDATE SET submissions = desk_counts.submissions + excluded.submissions;
END;

CREATE TRIGGER submission_removed AFTER DELETE ON submissions BEGIN
  INSERT INTO desk_counts SELECT old.stage, old.track, COALESCE(old.assignee_id, ''), -1 WHERE old.stage IS NOT NULL
  ON CONFLICT (stage, track, assignee_id) DO UPDATE SET submissions = desk_counts.submissions + excluded.submissions;
END;

CREATE TRIGGER submission_moved AFTER UPDATE ON submissions WHEN old.stage IS NOT new.stage OR old.assignee_id IS NOT new.assignee_id BEGIN
  INSERT INTO desk_counts SELECT old.stage, old.track, COALESCE(old.assignee_id, ''), -1 WHERE old.stage IS NOT NULL
  ON CONFLICT (stage, track, assignee_id) DO UPDATE SET submissions = desk_counts.submissions + excluded.submissions;
  INSERT INTO desk_counts SELECT new.stage, new.track, COALESCE(new.assignee_id, ''), 1 WHERE new.stage IS NOT NULL
  ON CONFLICT (stage, track, assignee_id) DO UPDATE SET submissions = desk_counts.submissions + excluded.submissions;
END;
