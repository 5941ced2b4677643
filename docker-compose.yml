# Postgres, Redis, the API and any number of workers:
#
#   export AIRSIDE_FIRST_KEY=$(openssl rand -hex 24)
#   docker compose up --build --scale worker=3
#
# The key is stored at the first start. Clients send it as AIRSIDE_API_KEY.

x-airside: &airside
  build: .
  init: true
  restart: unless-stopped
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

x-stores: &stores
  DATABASE_URL: postgres://airside:${POSTGRES_PASSWORD:-airside}@postgres:5432/airside
  REDIS_URL: redis://redis:6379

services:
  api:
    <<: *airside
    command: [api]
    environment:
      <<: *stores
      HOST: 0.0.0.0
      AIRSIDE_FIRST_KEY: ${AIRSIDE_FIRST_KEY:-}
    ports:
      # Only this machine reaches it. To serve others, put a proxy with TLS in front.
      - 127.0.0.1:${PORT:-3000}:3000
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *airside
    command: [worker]
    environment:
      <<: *stores
      AIRSIDE_WEBHOOK_URL: ${AIRSIDE_WEBHOOK_URL:-}
      AIRSIDE_WEBHOOK_SECRET: ${AIRSIDE_WEBHOOK_SECRET:-}

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: airside
      # No port is published, so only these containers can try the password.
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-airside}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # By TCP, because the image's first, temporary server answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=airside]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

volumes:
  postgres:
  redis:
