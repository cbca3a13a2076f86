CREATE VIRTUAL TABLE search_words USING fts5 (
  words, content = 'search_parts', content_rowid = 'id', tokenize = 'ascii', detail = none, columnsize = 0
);
CREATE TRIGGER search_part_added AFTER INSERT ON search_parts BEGIN
  INSERT INTO search_words (rowid, words) VALUES (new.id, new.words);
END;
CREATE TRIGGER search_part_removed AFTER DELETE ON search_parts BEGIN
  INSERT INTO search_words (search_words, rowid, words) VALUES ('delete', old.id, old.words);
END;
