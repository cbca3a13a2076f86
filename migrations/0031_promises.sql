-- A public story is in no list until one of its chapters is out.
ALTER TABLE items ADD COLUMN awaits_first_chapter BIGINT NOT NULL DEFAULT 0;
UPDATE items SET awaits_first_chapter = 1 WHERE next_release_at IS NOT NULL AND releases LIKE '%"dates":{}%';
DELETE FROM catalog_counts;
INSERT INTO catalog_counts (facet, type, items)
SELECT f.facet, i.type, COUNT(*) FROM items i JOIN facets f ON f.item_id = i.id
WHERE f.live = 1 AND i.is_public = 1 AND i.dependency_invalid = 0 AND i.awaits_first_chapter = 0 GROUP BY f.facet, i.type;

-- The item was public until this world was deleted, and has not been since.
ALTER TABLE items ADD COLUMN unpublished_with TEXT;
UPDATE items SET unpublished_with = trashed_with WHERE unpublished_at = trashed_at AND takedown_at IS NULL;

-- A secret's words are a part that neither version has, so only a search that asks for secrets finds them.
ALTER TABLE search_parts ADD COLUMN secret_id TEXT;
ALTER TABLE items ADD COLUMN needs_indexing BIGINT NOT NULL DEFAULT 0;
UPDATE items SET needs_indexing = 1 WHERE EXISTS (
  SELECT 1 FROM versions v JOIN revisions r ON r.item_id = v.item_id AND r.number = v.revision
  WHERE v.item_id = items.id AND v.number = items.working_version
    AND (r.outline LIKE '%"whole_hash"%' OR r.outline LIKE '%"secret_id"%'));

-- Only a moderator approves again what a moderator removed. The log names the story, and not the response.
ALTER TABLE responses ADD COLUMN removed_by_moderator BIGINT NOT NULL DEFAULT 0;
UPDATE responses SET removed_by_moderator = 1 WHERE state = 'removed' AND EXISTS (
  SELECT 1 FROM audit a JOIN items i ON i.id = a.item_id
  WHERE a.item_id = responses.item_id AND a.action = 'response.remove' AND a.actor_id <> i.owner_id);

-- Publishing in one step what already has its final approval is no second verdict.
DELETE FROM verdict_counts WHERE step = 'approve' AND from_status = 'APPROVED';
