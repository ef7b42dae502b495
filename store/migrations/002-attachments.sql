-- A JSON object of the fields that have no column of their own, or null.
ALTER TABLE runs ADD COLUMN more TEXT;
ALTER TABLE sources ADD COLUMN more TEXT;
ALTER TABLE inputs ADD COLUMN more TEXT;
ALTER TABLE events ADD COLUMN more TEXT;
ALTER TABLE objectives ADD COLUMN more TEXT;

CREATE TABLE attachments (
    owner  TEXT NOT NULL, -- shared, private, run/ID, or a document's KIND/NAME
    kind   TEXT NOT NULL,
    name   TEXT NOT NULL,
    saved  TEXT NOT NULL,
    sha256 TEXT NOT NULL REFERENCES contents (sha256),
    PRIMARY KEY (owner, kind, name)
) STRICT, WITHOUT ROWID;
CREATE INDEX attachments_by_content ON attachments (sha256);

-- A picture is kept once, however many runs have shown it.
CREATE TABLE contents (
    sha256 TEXT PRIMARY KEY,
    data   BLOB NOT NULL
) STRICT;
