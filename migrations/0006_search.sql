-- The words of each part of an item. A part that the working and the live version share is one row.
CREATE TABLE search_parts (
  id SERIAL_KEY,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  digest TEXT NOT NULL,
  text_hash TEXT,
  weight BIGINT NOT NULL,
  working BIGINT NOT NULL,
  live BIGINT NOT NULL,
  words TEXT NOT NULL
);
CREATE INDEX search_parts_by_item ON search_parts (item_id);
