-- It stayed in the trash when its world came back, and is never purged.
ALTER TABLE items ADD COLUMN trash_kept BIGINT NOT NULL DEFAULT 0;
UPDATE items SET trash_kept = 1, trashed_with = NULL
WHERE trashed_with IN (SELECT id FROM items world WHERE world.type = 'world' AND world.trashed_at IS NULL);

ALTER TABLE users ADD COLUMN consent_withdrawn BIGINT NOT NULL DEFAULT 0;
UPDATE users SET consent_withdrawn = 1
WHERE consent_at IS NULL AND id IN (SELECT user_id FROM audit WHERE action = 'consent.withdraw');

-- Where the recipient of a letter can stop its like.
ALTER TABLE outbox ADD COLUMN unsubscribe TEXT;

DELETE FROM transfers WHERE item_id IN (SELECT id FROM items WHERE owner_id IN (SELECT id FROM users WHERE erased = 1));

-- The pen name that readers see. Until one is approved they see the username.
ALTER TABLE users ADD COLUMN approved_name TEXT;
UPDATE users SET approved_name = name WHERE id IN (SELECT owner_id FROM items WHERE live_version IS NOT NULL)
    OR id IN (SELECT forked_from_owner_id FROM items);
