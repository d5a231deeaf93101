-- Derived from the log. Times are seconds since 1970.

CREATE TABLE performance_entries (
  shop_id text COLLATE "C" NOT NULL,
  position integer NOT NULL,
  replaced_at integer,
  job_id text COLLATE "C",
  rolled_up boolean NOT NULL,
  from_seconds bigint NOT NULL,
  to_seconds bigint NOT NULL,
  entry text NOT NULL,
  PRIMARY KEY (shop_id, position)
);

CREATE INDEX performance_entries_job ON performance_entries (shop_id, job_id);
CREATE INDEX performance_entries_replaced ON performance_entries (shop_id, replaced_at);
CREATE INDEX performance_entries_reach
  ON performance_entries (shop_id, rolled_up, to_seconds, from_seconds, position);

CREATE TABLE performance_days (
  shop_id text COLLATE "C" NOT NULL,
  machine_id text COLLATE "C" NOT NULL,
  day integer NOT NULL,
  cells text NOT NULL,
  PRIMARY KEY (shop_id, machine_id, day)
);

CREATE TABLE performance_stops (
  shop_id text COLLATE "C" NOT NULL,
  machine_id text COLLATE "C" NOT NULL,
  at_seconds bigint NOT NULL,
  position integer NOT NULL,
  is_repair boolean NOT NULL,
  retracted_at integer,
  PRIMARY KEY (shop_id, machine_id, at_seconds, position)
);

CREATE TABLE predictions (
  shop_id text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  at_seconds bigint NOT NULL,
  prediction text NOT NULL,
  PRIMARY KEY (shop_id, version)
);
