-- Who has a chapter open, and what they have typed since its last revision. A row goes a day after its last use.
CREATE TABLE rooms (
    item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
    name TEXT NOT NULL,
    state TEXT NOT NULL,
    has_pending BIGINT NOT NULL,
    touched_at BIGINT NOT NULL,
    PRIMARY KEY (item_id, name)
);

-- Where each writer left off in an item, and the length that they aim for.
CREATE TABLE desk_places (
    user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
    chapter TEXT NOT NULL DEFAULT '',
    caret TEXT NOT NULL DEFAULT 'null',
    goal BIGINT NOT NULL DEFAULT 0,
    PRIMARY KEY (user_id, item_id)
);
CREATE INDEX desk_places_by_item ON desk_places (item_id);

CREATE TABLE daily_goals (
    user_id TEXT PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    words BIGINT NOT NULL
);

-- By the quarter of an hour, so that a day can begin at midnight in any time zone.
CREATE TABLE words_written (
    user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    began_at BIGINT NOT NULL,
    words BIGINT NOT NULL,
    PRIMARY KEY (user_id, began_at)
);

-- A suggestion is a comment that has words to put in place of its passage.
ALTER TABLE comments ADD COLUMN suggestion TEXT;
ALTER TABLE comments ADD COLUMN is_accepted BIGINT NOT NULL DEFAULT 0;
