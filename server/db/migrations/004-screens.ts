/**
 * `request`, `conditions`, `last_failure` and `readings` are JSON, as the API gives them.
 * An alert is done with every bar whose date is at most its `checked_until`.
 */
export const screens = `
  CREATE TABLE saved_screens (
    owner_id   INTEGER NOT NULL REFERENCES users,
    name       TEXT NOT NULL COLLATE NOCASE,
    request    TEXT NOT NULL,
    updated_at INTEGER NOT NULL,
    PRIMARY KEY (owner_id, name)
  ) STRICT;

  CREATE TABLE alerts (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    owner_id      INTEGER NOT NULL REFERENCES users,
    name          TEXT NOT NULL,
    symbol        TEXT NOT NULL,
    interval      TEXT,
    conditions    TEXT NOT NULL,
    enabled       INTEGER NOT NULL DEFAULT 1,
    checked_until REAL NOT NULL,
    failing       INTEGER NOT NULL DEFAULT 0,
    last_failure  TEXT,
    created_at    INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX alerts_by_owner ON alerts (owner_id);
  CREATE INDEX alerts_by_symbol ON alerts (symbol);

  CREATE TABLE firings (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    alert_id INTEGER NOT NULL REFERENCES alerts ON DELETE CASCADE,
    owner_id INTEGER NOT NULL REFERENCES users,
    date     REAL NOT NULL,
    fired_at INTEGER NOT NULL,
    readings TEXT NOT NULL,
    UNIQUE (alert_id, date)
  ) STRICT;
  CREATE INDEX firings_by_owner ON firings (owner_id, id);
`;
