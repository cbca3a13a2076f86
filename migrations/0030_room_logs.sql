-- The steps that editors exchange in a room. A backup leaves them out, since the room itself has the text.
-- A log has its state, the document that a newcomer starts from, and its entries.
CREATE TABLE room_logs (
    item_id TEXT NOT NULL,
    name TEXT NOT NULL,
    state TEXT NOT NULL,
    PRIMARY KEY (item_id, name),
    FOREIGN KEY (item_id, name) REFERENCES rooms ON DELETE CASCADE
);

CREATE TABLE room_starts (
    item_id TEXT NOT NULL,
    name TEXT NOT NULL,
    version BIGINT NOT NULL,
    entry TEXT NOT NULL,
    PRIMARY KEY (item_id, name),
    FOREIGN KEY (item_id, name) REFERENCES rooms ON DELETE CASCADE
);

CREATE TABLE room_entries (
    item_id TEXT NOT NULL,
    name TEXT NOT NULL,
    version BIGINT NOT NULL,
    entry TEXT NOT NULL,
    PRIMARY KEY (item_id, name, version),
    FOREIGN KEY (item_id, name) REFERENCES rooms ON DELETE CASCADE
);
