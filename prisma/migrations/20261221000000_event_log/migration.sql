-- Ids compare as bytes, so that their order is the same on every server and after every upgrade of its C library.

CREATE TABLE shops (
  id text COLLATE "C" PRIMARY KEY,
  epoch uuid NOT NULL DEFAULT gen_random_uuid(),
  position integer NOT NULL,
  hash bytea NOT NULL,
  name text NOT NULL,
  archived boolean NOT NULL,
  due_at timestamptz(3),
  search_owed_since timestamptz(3),
  search_lease uuid,
  search_lease_ends timestamptz(3)
) WITH (fillfactor = 50); -- Every append updates a row. With room on its page, and no other index, that is cheap.

CREATE TABLE events (
  shop_id text COLLATE "C" NOT NULL,
  position integer NOT NULL CHECK (position > 0),
  version smallint NOT NULL,
  type text NOT NULL,
  recorded_at timestamptz(3) NOT NULL,
  receipt_key text COLLATE "C",
  hash bytea NOT NULL,
  body text NOT NULL,
  PRIMARY KEY (shop_id, position)
);

CREATE UNIQUE INDEX events_receipt_key ON events (shop_id, receipt_key) WHERE receipt_key IS NOT NULL;

CREATE FUNCTION refuse_to_change_the_log() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The event log is append-only: % on % is refused.', TG_OP, TG_TABLE_NAME
    USING ERRCODE = 'restrict_violation';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_to_change_the_log();
CREATE TRIGGER append_only BEFORE DELETE OR TRUNCATE ON shops
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_to_change_the_log();

CREATE FUNCTION queue_search(shop text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM graphile_worker.add_job(
    'search', json_build_object('shopId', shop),
    max_attempts => 1, job_key => 'search:' || shop, job_key_mode => 'preserve_run_at'
  );
END $$;

-- The one write path. It adds events straight after the head that the caller has seen, or raises BS409 and adds
-- nothing. `head` is null for a new shop. `bodies` has one event on each line. It returns the shop's epoch.
CREATE FUNCTION append_events(
  shop text, head json, after json,
  versions smallint[], types text[], recorded_ms bigint[], receipt_keys text[], hashes bytea, bodies text
) RETURNS uuid LANGUAGE plpgsql AS $$
DECLARE
  previous integer := coalesce((head ->> 'position')::integer, 0);
  newest integer := previous + cardinality(types);
  owed boolean := (after ->> 'searchOwed')::boolean;
  searched boolean := (after ->> 'searched')::boolean;
  found_head shops;
BEGIN
  IF head IS NULL THEN
    INSERT INTO shops (id, position, hash, name, archived) VALUES (shop, 0, '', '', false)
    ON CONFLICT DO NOTHING RETURNING * INTO found_head;
  ELSE
    SELECT * INTO found_head FROM shops
    WHERE id = shop AND position = previous AND epoch = (head ->> 'epoch')::uuid AND hash = decode(head ->> 'hash', 'hex')
    FOR UPDATE;
  END IF;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'The log of shop % is no longer at position %.', shop, previous USING ERRCODE = 'BS409';
  END IF;

  INSERT INTO events (shop_id, position, version, type, recorded_at, receipt_key, hash, body)
  SELECT shop, previous + n, e.version, e.type, to_timestamp(e.ms / 1000.0), e.receipt_key,
    substring(hashes FROM (n::integer - 1) * 32 + 1 FOR 32), e.body
  FROM unnest(versions, types, recorded_ms, receipt_keys, string_to_array(bodies, E'\n'))
    WITH ORDINALITY AS e (version, type, ms, receipt_key, body, n);

  UPDATE shops SET
    position = newest,
    hash = substring(hashes FROM length(hashes) - 31),
    name = after ->> 'name',
    archived = (after ->> 'archived')::boolean,
    due_at = to_timestamp((after ->> 'dueAt')::bigint),
    search_owed_since = CASE WHEN NOT owed THEN NULL WHEN searched THEN now() ELSE coalesce(search_owed_since, now()) END,
    search_lease = CASE WHEN owed AND NOT searched THEN search_lease END,
    search_lease_ends = CASE WHEN owed AND NOT searched THEN search_lease_ends END
  WHERE id = shop;

  -- While a search is owed, one is waiting or running already, and its answer queues the next.
  IF owed AND (searched OR found_head.search_owed_since IS NULL) THEN
    PERFORM queue_search(shop);
  END IF;

  PERFORM pg_notify('beamshop_events', newest || ' ' || shop);
  RETURN found_head.epoch;
END $$;

-- All that follows is derived from the log.

CREATE TABLE checkpoints (
  shop_id text COLLATE "C" NOT NULL,
  projector text NOT NULL,
  version integer NOT NULL,
  position integer NOT NULL,
  PRIMARY KEY (shop_id, projector)
);

CREATE TABLE snapshots (
  shop_id text COLLATE "C" NOT NULL,
  position integer NOT NULL,
  version integer NOT NULL,
  text_bytes integer NOT NULL,
  state bytea NOT NULL,
  PRIMARY KEY (shop_id, position)
);

ALTER TABLE snapshots ALTER state SET STORAGE EXTERNAL; -- It is compressed already.

CREATE TABLE event_terms (
  shop_id text COLLATE "C" NOT NULL,
  term text COLLATE "C" NOT NULL,
  block integer NOT NULL,
  bits bit(2048) NOT NULL,
  PRIMARY KEY (shop_id, term, block)
);

CREATE TABLE decisions (
  shop_id text COLLATE "C" NOT NULL,
  position integer NOT NULL,
  decided_at timestamptz(3) NOT NULL,
  version integer,
  answers integer,
  triggers integer[],
  PRIMARY KEY (shop_id, position)
);

CREATE UNIQUE INDEX decisions_shop_id_version_key ON decisions (shop_id, version);
CREATE INDEX decisions_shop_id_answers_idx ON decisions (shop_id, answers);

CREATE TABLE job_closures (
  shop_id text COLLATE "C" NOT NULL,
  job_id text COLLATE "C" NOT NULL,
  position integer NOT NULL,
  replaced_at integer,
  status text NOT NULL,
  closed_at timestamptz(3) NOT NULL,
  added_position integer NOT NULL,
  added_index integer NOT NULL,
  PRIMARY KEY (shop_id, job_id, position)
);

CREATE INDEX job_closures_shop_id_added_position_added_index_idx ON job_closures (shop_id, added_position, added_index);
CREATE INDEX job_closures_shop_id_closed_at_idx ON job_closures (shop_id, closed_at);

CREATE TABLE machine_reports (
  shop_id text COLLATE "C" NOT NULL,
  position integer NOT NULL,
  occurred_at timestamptz(3) NOT NULL,
  PRIMARY KEY (shop_id, occurred_at, position)
);

CREATE TABLE report_blocks (
  shop_id text COLLATE "C" NOT NULL,
  block integer NOT NULL,
  latest_at timestamptz(3) NOT NULL,
  PRIMARY KEY (shop_id, block)
);

CREATE TABLE retractions (
  shop_id text COLLATE "C" NOT NULL,
  report integer NOT NULL,
  position integer NOT NULL,
  PRIMARY KEY (shop_id, report)
);
