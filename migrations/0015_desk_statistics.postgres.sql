CREATE INDEX submissions_by_stage ON submissions (stage) WHERE closed_at IS NULL;
