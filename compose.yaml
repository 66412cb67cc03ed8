# Two bot processes, a shard each, on one PostgreSQL.
# Needs Docker Compose 2.24 or newer.
# Put DISCORD_TOKEN and POSTGRES_PASSWORD (letters and digits) in .env, then: docker compose up -d
# Other WEEKDAY_ settings can go in .env too. To test the set-up: docker compose run --rm shard-0 check
x-bot: &bot
  build: .
  restart: unless-stopped
  env_file:
    - path: .env
      required: false
  depends_on:
    database:
      condition: service_healthy
  volumes:
    - bot-files:/data

x-bot-environment: &bot-environment
  DISCORD_TOKEN: ${DISCORD_TOKEN:?put it in .env}
  WEEKDAY_DATABASE_URL: postgresql://weekday:${POSTGRES_PASSWORD:?put it in .env}@database/weekday
  WEEKDAY_SHARD_COUNT: "2"

services:
  shard-0:
    <<: *bot
    environment:
      <<: *bot-environment
      WEEKDAY_SHARD_IDS: "[0]"

  shard-1:
    <<: *bot
    environment:
      <<: *bot-environment
      WEEKDAY_SHARD_IDS: "[1]"

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: weekday
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "weekday"]
      interval: 5s
      # The first start sets the database up, which takes longer than three failed checks on a slow disk.
      start_period: 2m

volumes:
  bot-files:
  database:
