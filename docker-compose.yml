# One Postgres, one server and up to twelve workers. See docs/operations.md.

x-beamshop: &beamshop
  build: .
  init: true
  # Limits and the other BEAMSHOP_ settings go there too.
  env_file: .env
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-database: &database
  DATABASE_URL: postgresql://beamshop@postgres:5432/beamshop
  # Kept out of the URL, where some characters would need escaping.
  PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}

services:
  postgres:
    image: postgres:18
    # The default of 100 is too few for a server and four workers.
    command: [postgres, -c, max_connections=300]
    restart: unless-stopped
    environment:
      POSTGRES_USER: beamshop
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the server that sets the database up on the first start answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=beamshop]
      interval: 2s
      retries: 30

  server:
    <<: *beamshop
    command: [serve, --no-worker]
    environment:
      <<: *database
      BEAMSHOP_ADMIN_KEY: ${BEAMSHOP_ADMIN_KEY:?Set BEAMSHOP_ADMIN_KEY in .env to a secret of 16 characters or more}
    ports:
      - '4000:4000'
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *beamshop
    command: [worker]
    environment: *database

volumes:
  postgres:
