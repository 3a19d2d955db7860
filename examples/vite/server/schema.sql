---== The history has one row for each report. Rows are never changed.
-- @codeblock
CREATE TABLE readings (
  barrel TEXT NOT NULL,
  litres REAL NOT NULL CHECK (litres >= 0),
  taken_at TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
);
-- @endcodeblock
