-- Without statistics of its own, a new index loses to those that have them. See 0013.
CREATE INDEX submissions_by_stage ON submissions (stage, closed_at) WHERE closed_at IS NULL;
INSERT INTO sqlite_stat1 VALUES
  ('submissions', 'submissions_at_desk', '5000 1 1 1 1 1 1'),
  ('submissions', 'submissions_by_stage', '5000 2500 2500');
ANALYZE sqlite_schema;
