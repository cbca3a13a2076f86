-- One row, which goes up with every change that a visitor could notice. Caches are checked against it.
CREATE TABLE generation (number BIGINT NOT NULL);
INSERT INTO generation VALUES (0);
