-- PostgreSQL keeps its own.
ANALYZE items;
