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

-- The next three tables are filled by the first search that needs them, so that a discovery pays nothing for them.
CREATE TABLE indexed_entries (
  id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
  -- The names of the table and columns that the entry is about, as words.
  name TEXT NOT NULL,
  -- What an embeddings endpoint is sent for it.
  passage TEXT NOT NULL,
  -- Orders entries that match equally well; lower comes first.
  standing INTEGER NOT NULL
);

-- Shares its rowid with entries. Names are split up, so that "unit price" finds UnitPrice, and `joined` has them whole.
CREATE VIRTUAL TABLE entry_text USING fts5 (
  name, words, joined, content = '', contentless_delete = 1, tokenize = 'porter unicode61 remove_diacritics 2'
);
CREATE TRIGGER entries_forget_text AFTER DELETE ON indexed_entries BEGIN
  DELETE FROM entry_text WHERE rowid = old.id;
END;

-- Keyed by text, so that a later run's unchanged entries are not embedded again. `space` says who made the vector.
CREATE TABLE vectors (
  space TEXT NOT NULL,
  text TEXT NOT NULL,
  vector BLOB NOT NULL,
  PRIMARY KEY (space, text)
);

-- What went to a model and what came of it: a `request`, a `tool` call, or a sentence that was `dropped`.
CREATE TABLE model_log (
  id INTEGER PRIMARY KEY,
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  agent TEXT NOT NULL,
  -- NULL for a question that was asked after the run.
  round INTEGER,
  event TEXT NOT NULL,
  -- How the request ended, the call as the model wrote it, or why the sentence was dropped.
  detail TEXT NOT NULL,
  -- The prompt that opened a conversation, the tool's answer as it was sent, or the sentence.
  text TEXT NOT NULL,
  bytes INTEGER NOT NULL,
  input_tokens INTEGER NOT NULL,
  cached_tokens INTEGER NOT NULL,
  output_tokens INTEGER NOT NULL
);
CREATE INDEX model_log_by_run ON model_log (run_id);

-- A model's work on one subject, good for as long as the fingerprint of what it rested on stays the same.
CREATE TABLE model_memory (
  identity TEXT NOT NULL,
  purpose TEXT NOT NULL,
  subject TEXT NOT NULL,
  fingerprint TEXT NOT NULL,
  content TEXT NOT NULL,
  PRIMARY KEY (identity, purpose, subject)
);
