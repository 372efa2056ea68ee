CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- Tells one database from another. Holds no credentials.
  identity TEXT NOT NULL,
  database_name TEXT NOT NULL,
  -- The options that shape the entries, as JSON. A run is resumed only under the same ones.
  options TEXT NOT NULL,
  started_at TEXT NOT NULL,
  finished_rounds INTEGER NOT NULL DEFAULT 0,
  complete INTEGER NOT NULL DEFAULT 0,
  quality_score REAL,
  -- The Discovery, as JSON. NULL while the run is going, and after it was killed.
  result TEXT
);
CREATE INDEX runs_by_identity ON runs (identity, id);

-- An entry has one version per round that wrote it, so a round can read the finished rounds while others write.
CREATE TABLE entries (
  id INTEGER PRIMARY KEY,
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  key TEXT NOT NULL,
  kind TEXT NOT NULL,
  round INTEGER NOT NULL,
  agent TEXT NOT NULL,
  -- 1 when our own code wrote it, 0 for a note by a model or a client.
  measured INTEGER NOT NULL,
  summary TEXT NOT NULL,
  document TEXT NOT NULL,
  tags TEXT NOT NULL,
  links TEXT NOT NULL,
  UNIQUE (run_id, key, kind, round)
);

-- Shares its rowid with entries. `words` holds names split up, so that "unit price" finds UnitPrice.
CREATE VIRTUAL TABLE entry_text USING fts5 (
  key, summary, words, content = '', contentless_delete = 1, tokenize = 'porter unicode61 remove_diacritics 2'
);
CREATE TRIGGER entries_forget_text AFTER DELETE ON entries BEGIN
  DELETE FROM entry_text WHERE rowid = old.id;
END;
