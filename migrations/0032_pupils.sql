-- A guild stays a class when its teachers go.
ALTER TABLE guilds ADD COLUMN is_class BIGINT NOT NULL DEFAULT 0;
UPDATE guilds SET is_class = 1
  WHERE id IN (SELECT m.guild_id FROM guild_members m JOIN users u ON u.id = m.user_id
               WHERE m.manages = 1 AND u.role IN ('TEACHER', 'INSTITUTION'))
     OR id IN (SELECT guild_id FROM assignments)
     OR id IN (SELECT made_in FROM users WHERE made_in IS NOT NULL);

-- This outlasts the work, so that the grid can say what became of it.
CREATE TABLE hand_ins (
  assignment_id TEXT NOT NULL REFERENCES assignments ON DELETE CASCADE,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  was_trashed BIGINT NOT NULL DEFAULT 0,
  PRIMARY KEY (assignment_id, user_id)
);
CREATE INDEX hand_ins_by_user ON hand_ins (user_id);
INSERT INTO hand_ins (assignment_id, user_id)
  SELECT assignment_id, user_id FROM pieces WHERE handed_in_revision IS NOT NULL;

-- A pupil who removed every teacher's access, or gave the work away, has taken it back.
UPDATE pieces SET handed_in_revision = NULL, first_handed_in_at = NULL, is_returned = 0
  WHERE handed_in_revision IS NOT NULL AND (
    NOT EXISTS (SELECT 1 FROM items i WHERE i.id = pieces.item_id AND i.owner_id = pieces.user_id)
    OR 0 = (SELECT MAX(CASE WHEN g.role <> 'viewer' THEN 1 ELSE 0 END)
            FROM assignments a JOIN guild_members m ON m.guild_id = a.guild_id AND m.manages = 1
            JOIN guild_members pupil ON pupil.guild_id = a.guild_id AND pupil.user_id = pieces.user_id
            JOIN users u ON u.id = m.user_id AND u.role IN ('TEACHER', 'ADMIN')
            LEFT JOIN grants g ON g.item_id = pieces.item_id AND g.user_id = m.user_id
            WHERE a.id = pieces.assignment_id));

UPDATE guild_members SET manages = 0
  WHERE manages = 1 AND guild_id IN (SELECT id FROM guilds WHERE is_class = 1)
    AND user_id IN (SELECT id FROM users WHERE role NOT IN ('TEACHER', 'INSTITUTION', 'ADMIN'));
INSERT INTO guild_members (guild_id, user_id, manages, joined_at)
  SELECT g.id, u.id, 1, g.created_at FROM guilds g CROSS JOIN users u
  WHERE g.is_class = 1 AND u.role = 'ADMIN' AND u.suspended = 0
    AND NOT EXISTS (SELECT 1 FROM guild_members m WHERE m.guild_id = g.id AND m.manages = 1)
  ON CONFLICT (guild_id, user_id) DO UPDATE SET manages = 1, joined_at = excluded.joined_at;
DELETE FROM grants WHERE class_id IS NOT NULL AND (
  item_id IN (SELECT item_id FROM pieces WHERE handed_in_revision IS NULL)
  OR NOT EXISTS (SELECT 1 FROM guild_members m JOIN users u ON u.id = m.user_id
                 WHERE m.guild_id = grants.class_id AND m.user_id = grants.user_id AND m.manages = 1
                   AND u.role IN ('TEACHER', 'ADMIN')));

-- The school's record of a pupil. It stays when the pupil leaves, until a manager removes it.
CREATE TABLE pupils (
  guild_id TEXT NOT NULL REFERENCES guilds ON DELETE CASCADE,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  roster_name TEXT NOT NULL,
  -- The name as the roster had it, before any correction.
  listed_name TEXT NOT NULL,
  entered_at BIGINT NOT NULL,
  PRIMARY KEY (guild_id, user_id)
);
CREATE INDEX pupils_by_user ON pupils (user_id);
INSERT INTO pupils (guild_id, user_id, roster_name, listed_name, entered_at)
  SELECT m.guild_id, u.id, u.name, u.name, m.joined_at FROM guild_members m JOIN users u ON u.id = m.user_id
  WHERE m.manages = 0 AND m.joined_at IS NOT NULL
    AND m.guild_id IN (SELECT o.guild_id FROM guild_members o JOIN users teacher ON teacher.id = o.user_id
                       WHERE o.manages = 1 AND teacher.role IN ('TEACHER', 'INSTITUTION', 'ADMIN'))
    AND (u.role NOT IN ('TEACHER', 'INSTITUTION', 'ADMIN')
         OR EXISTS (SELECT 1 FROM pieces p JOIN assignments a ON a.id = p.assignment_id
                    WHERE p.user_id = u.id AND a.guild_id = m.guild_id));

-- A pen name that is still the roster's name gives way to the username, until a job has found its first name.
ALTER TABLE users ADD COLUMN name_to_shorten TEXT;
UPDATE users SET name_to_shorten = name, name = username,
    approved_name = CASE WHEN approved_name = name THEN username ELSE approved_name END
  WHERE made_by IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM audit a WHERE a.actor_id = users.id AND a.action = 'user.update' AND a.detail = 'name');

-- The class whose manager named the guardian, or 'site' if no class can be told. It is NULL if the learner did.
ALTER TABLE users ADD COLUMN guardian_named_in TEXT;
UPDATE users SET guardian_named_in = COALESCE(made_in, (SELECT MIN(guild_id) FROM pupils WHERE user_id = users.id), 'site')
  WHERE guardian_email IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM audit a WHERE a.actor_id = users.id AND a.action = 'user.name_guardian');

-- Who recorded the present consent from paper, and whether that ended a withdrawal.
ALTER TABLE users ADD COLUMN consent_recorded_by TEXT;
ALTER TABLE users ADD COLUMN consent_was_withdrawn BIGINT NOT NULL DEFAULT 0;
UPDATE users SET
  consent_recorded_by = (SELECT a.actor_id FROM audit a WHERE a.user_id = users.id AND a.action = 'consent.give' ORDER BY a.id DESC LIMIT 1),
  consent_was_withdrawn = CASE WHEN EXISTS (SELECT 1 FROM audit a WHERE a.user_id = users.id AND a.action = 'consent.withdraw') THEN 1 ELSE 0 END
  WHERE consent_at IS NOT NULL;
UPDATE audit SET detail = 'guardian'
  WHERE action IN ('consent.give', 'consent.withdraw') AND actor_id IS NULL AND user_id IS NOT NULL;
