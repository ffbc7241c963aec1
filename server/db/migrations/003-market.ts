/**
 * A symbol is of the kind `bars`, or `series` for outside data. A chunk holds consecutive bars as little-endian
 * Float64 columns, one after another in the order of its symbol's `columns`. `revision` rises with every write.
 */
export const market = `
  CREATE TABLE symbols (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    owner_id     INTEGER NOT NULL REFERENCES users,
    kind         TEXT NOT NULL,
    name         TEXT NOT NULL,
    shared       INTEGER NOT NULL DEFAULT 0,
    time_zone    TEXT NOT NULL,
    columns      TEXT NOT NULL,
    count        INTEGER NOT NULL,
    first_date   REAL NOT NULL,
    last_date    REAL NOT NULL,
    step         REAL NOT NULL,
    last_is_open INTEGER NOT NULL,
    revision     INTEGER NOT NULL,
    UNIQUE (owner_id, kind, name)
  ) STRICT;
  CREATE UNIQUE INDEX one_shared_symbol_a_name ON symbols (kind, name) WHERE shared;

  CREATE TABLE chunks (
    symbol_id INTEGER NOT NULL REFERENCES symbols ON DELETE CASCADE,
    position  INTEGER NOT NULL,
    data      BLOB NOT NULL,
    PRIMARY KEY (symbol_id, position)
  ) STRICT;
`;
