CREATE TABLE advice (
  shop_id text COLLATE "C" NOT NULL,
  number integer NOT NULL,
  kind text NOT NULL,
  status text NOT NULL,
  position integer NOT NULL,
  as_of timestamptz(3) NOT NULL,
  actor text NOT NULL,
  idempotency_key text COLLATE "C",
  question text NOT NULL,
  answer text,
  failure text,
  replications_done integer NOT NULL DEFAULT 0,
  attempts integer NOT NULL DEFAULT 0,
  lease uuid,
  lease_ends timestamptz(3),
  requested_at timestamptz(3) NOT NULL,
  finished_at timestamptz(3),
  PRIMARY KEY (shop_id, number)
);

CREATE UNIQUE INDEX advice_shop_id_idempotency_key_key ON advice (shop_id, idempotency_key);
CREATE INDEX advice_status_idx ON advice (status);
