CREATE INDEX search_words ON search_parts USING GIN (array_to_tsvector(string_to_array(words, ' ')));
