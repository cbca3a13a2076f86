-- An erased account keeps a row with nothing of the person, since other people's items and reviews refer to it.
ALTER TABLE users ADD COLUMN erased BIGINT NOT NULL DEFAULT 0;
