-- What each of the latest generations changed, so that a node drops only the kept pages that relied on it.
CREATE TABLE changes (
    generation BIGINT PRIMARY KEY,
    subjects TEXT NOT NULL
);

-- Verdicts are counted by reviewer too. Those whose submissions have since been erased belong to nobody.
CREATE TABLE verdict_counts_by_actor (
    day BIGINT NOT NULL,
    from_status TEXT NOT NULL,
    track TEXT NOT NULL,
    step TEXT NOT NULL,
    actor_id TEXT NOT NULL,
    verdicts BIGINT NOT NULL,
    PRIMARY KEY (day, from_status, track, step, actor_id)
);
INSERT INTO verdict_counts_by_actor
SELECT d.created_at / 86400000, d.from_status, s.track, d.step, d.actor_id, COUNT(*)
FROM decisions d JOIN submissions s ON s.id = d.submission_id
WHERE d.step NOT IN ('claim', 'release', 'take_over', 'publish')
GROUP BY 1, 2, 3, 4, 5;
INSERT INTO verdict_counts_by_actor
SELECT c.day, c.from_status, c.track, c.step, '', c.verdicts - COALESCE(SUM(a.verdicts), 0)
FROM verdict_counts c LEFT JOIN verdict_counts_by_actor a
  ON a.day = c.day AND a.from_status = c.from_status AND a.track = c.track AND a.step = c.step
GROUP BY c.day, c.from_status, c.track, c.step, c.verdicts
HAVING c.verdicts > COALESCE(SUM(a.verdicts), 0);
DROP TABLE verdict_counts;
ALTER TABLE verdict_counts_by_actor RENAME TO verdict_counts;

CREATE INDEX submissions_by_assignee ON submissions (assignee_id, submitted_at, item_id)
    WHERE closed_at IS NULL AND assignee_id IS NOT NULL;
