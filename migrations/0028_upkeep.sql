-- JSON: each field that a change altered, with its old and new values.
ALTER TABLE audit ADD COLUMN changes TEXT;

-- Why the last try failed.
ALTER TABLE outbox ADD COLUMN failure TEXT;

CREATE INDEX telemetry_by_time ON telemetry (created_at, event);

-- How backups and the test of mail went. It is true of one installation, so no backup holds it.
CREATE TABLE upkeep (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL
);
