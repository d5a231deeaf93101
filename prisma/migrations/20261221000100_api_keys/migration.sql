CREATE TABLE api_keys (
  name text COLLATE "C" PRIMARY KEY,
  hash text NOT NULL,
  role text NOT NULL,
  all_shops boolean NOT NULL,
  shops text[],
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  revoked_at timestamptz(3)
);

CREATE UNIQUE INDEX api_keys_hash_key ON api_keys (hash);
