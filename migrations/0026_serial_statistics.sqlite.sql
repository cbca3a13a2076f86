INSERT INTO sqlite_stat1 VALUES
  ('items', 'catalog_by_chapter', '80000 20000 16000 1'),
  ('items', 'items_to_release', '500 1');
ANALYZE sqlite_schema;
