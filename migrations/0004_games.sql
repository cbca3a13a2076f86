-- A game belongs to an account, to a browser's cookie, or else to whoever holds its id.
CREATE TABLE games (
  id TEXT PRIMARY KEY,
  story_id TEXT NOT NULL,
  revision BIGINT NOT NULL,
  version BIGINT NOT NULL,
  edition TEXT NOT NULL,
  user_id TEXT REFERENCES users ON DELETE CASCADE,
  browser_hash TEXT,
  updated_at BIGINT NOT NULL,
  FOREIGN KEY (story_id, revision) REFERENCES revisions (item_id, number) ON DELETE CASCADE
);
CREATE INDEX games_by_story ON games (story_id, revision);
CREATE INDEX games_by_user ON games (user_id, updated_at);
CREATE INDEX games_by_browser ON games (browser_hash, updated_at) WHERE browser_hash IS NOT NULL;

-- The state is empty at an ending, and once the turn is too far back to undo to.
CREATE TABLE turns (
  game_id TEXT NOT NULL REFERENCES games ON DELETE CASCADE,
  number BIGINT NOT NULL,
  passage TEXT NOT NULL,
  state TEXT NOT NULL,
  PRIMARY KEY (game_id, number)
);

CREATE TABLE places (
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  story_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  chapter_id TEXT NOT NULL,
  paragraph BIGINT NOT NULL,
  updated_at BIGINT NOT NULL,
  PRIMARY KEY (user_id, story_id)
);
CREATE INDEX places_by_story ON places (story_id);

CREATE TABLE reading_list (
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  story_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  created_at BIGINT NOT NULL,
  PRIMARY KEY (user_id, story_id)
);
CREATE INDEX reading_list_by_story ON reading_list (story_id);
