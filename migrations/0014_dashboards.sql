-- Verdicts by UTC day, so that a dashboard costs the same however busy the site is.
CREATE TABLE verdict_counts (
  day BIGINT NOT NULL,
  from_status TEXT NOT NULL,
  track TEXT NOT NULL,
  step TEXT NOT NULL,
  verdicts BIGINT NOT NULL,
  PRIMARY KEY (day, from_status, track, step)
);

INSERT INTO verdict_counts
SELECT d.created_at / 86400000, d.from_status, s.track, d.step, COUNT(*)
FROM decisions d JOIN submissions s ON s.id = d.submission_id
WHERE d.step NOT IN ('claim', 'release', 'take_over', 'publish')
GROUP BY 1, 2, 3, 4;

-- The status of an open submission's item, so that the index alone finds a desk's work.
ALTER TABLE submissions ADD COLUMN stage TEXT;
UPDATE submissions SET stage = (SELECT status FROM items WHERE id = submissions.item_id) WHERE closed_at IS NULL;
CREATE INDEX submissions_at_desk ON submissions (submitted_at, item_id, stage, track, assignee_id, closed_at) WHERE closed_at IS NULL;
DROP INDEX submissions_waiting;
