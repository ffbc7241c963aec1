/**
 * A row of `plugins` outlives its versions, so that a deleted plugin's numbers are never given to other code.
 * In `versions` the large columns come last, since SQLite reads a row from its start.
 */
export const plugins = `
  CREATE TABLE plugins (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    owner_id    INTEGER NOT NULL REFERENCES users,
    name_key    TEXT NOT NULL,
    last_number INTEGER NOT NULL,
    UNIQUE (owner_id, name_key)
  ) STRICT;
  CREATE INDEX plugins_by_name ON plugins (name_key);

  CREATE TABLE versions (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    plugin_id  INTEGER NOT NULL REFERENCES plugins,
    number     INTEGER NOT NULL,
    status     TEXT NOT NULL,
    name       TEXT NOT NULL,
    kind       TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    hash       TEXT NOT NULL,
    imports    TEXT NOT NULL,
    spec       TEXT NOT NULL,
    checks     TEXT NOT NULL,
    source     TEXT NOT NULL,
    code       TEXT NOT NULL,
    source_map TEXT NOT NULL,
    UNIQUE (plugin_id, number)
  ) STRICT;
  CREATE INDEX versions_by_status ON versions (status, plugin_id, number);
  CREATE TRIGGER versions_are_immutable
    BEFORE UPDATE OF id, plugin_id, number, name, kind, created_at, hash, imports, spec, checks, source, code, source_map ON versions
    BEGIN SELECT RAISE(ABORT, 'Only the status of a version can change.'); END;

  CREATE TABLE pins (
    version_id INTEGER NOT NULL REFERENCES versions ON DELETE CASCADE,
    name_key   TEXT NOT NULL,
    used_id    INTEGER NOT NULL REFERENCES versions,
    PRIMARY KEY (version_id, name_key)
  ) STRICT;
  CREATE INDEX pins_by_used ON pins (used_id);

  CREATE TABLE review_events (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    version_id INTEGER NOT NULL REFERENCES versions ON DELETE CASCADE,
    status     TEXT NOT NULL,
    user_id    INTEGER NOT NULL REFERENCES users,
    at         INTEGER NOT NULL,
    comment    TEXT,
    override   INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX review_events_by_version ON review_events (version_id);
`;
