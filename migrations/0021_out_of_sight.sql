-- Names the import that is still writing the item, or the erasure that is still removing it. Nobody can find such an item.
-- It is in the trash too, so that no list or count need know of this.
ALTER TABLE items ADD COLUMN out_of_sight TEXT;

-- How many submissions are open at each desk, so that no page counts them. Triggers keep it in step.
CREATE TABLE desk_counts (
  stage TEXT NOT NULL,
  track TEXT NOT NULL,
  -- Empty for nobody.
  assignee_id TEXT NOT NULL,
  submissions BIGINT NOT NULL,
  PRIMARY KEY (stage, track, assignee_id)
);

INSERT INTO desk_counts
SELECT stage, track, COALESCE(assignee_id, ''), COUNT(*) FROM submissions WHERE stage IS NOT NULL GROUP BY 1, 2, 3;
