-- How many items of each type the catalog has with each facet. Whatever changes the catalog keeps it in step.
CREATE TABLE catalog_counts (
  facet TEXT NOT NULL,
  type TEXT NOT NULL,
  items BIGINT NOT NULL,
  PRIMARY KEY (facet, type)
);
CREATE INDEX catalog_counts_spent ON catalog_counts (items) WHERE items = 0;
INSERT INTO catalog_counts
SELECT f.facet, i.type, COUNT(*) FROM items i JOIN facets f ON f.item_id = i.id
WHERE f.live = 1 AND i.is_public = 1 AND i.dependency_invalid = 0 GROUP BY f.facet, i.type;

DROP INDEX submissions_waiting;
CREATE INDEX submissions_waiting ON submissions (submitted_at, item_id) WHERE closed_at IS NULL;
CREATE INDEX items_ever_published ON items (published_at, id) WHERE live_version IS NOT NULL AND trashed_at IS NULL;
