# A team's server. Copy .env.example to .env first: see docs/server.md.
name: headrace

x-headrace: &headrace
  build: .
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    HEADRACE_URL: ${HEADRACE_URL:?Set HEADRACE_URL in .env}
    HEADRACE_SECRET_KEY: ${HEADRACE_SECRET_KEY:?Set HEADRACE_SECRET_KEY in .env}
    HEADRACE_PROXIES: "1"
    DATABASE_URL: postgres://headrace@db:5432/headrace
    # Kept out of the address, where its symbols would need encoding.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-2}
    HEADRACE_MAIL_HOST: ${HEADRACE_MAIL_HOST:-}
    HEADRACE_MAIL_SECURITY: ${HEADRACE_MAIL_SECURITY:-}
    HEADRACE_MAIL_PORT: ${HEADRACE_MAIL_PORT:-}
    HEADRACE_MAIL_USER: ${HEADRACE_MAIL_USER:-}
    HEADRACE_MAIL_PASSWORD: ${HEADRACE_MAIL_PASSWORD:-}
    HEADRACE_MAIL_FROM: ${HEADRACE_MAIL_FROM:-}

services:
  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: headrace
      POSTGRES_DB: headrace
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first start runs a passing server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=headrace]
      interval: 5s
      timeout: 5s
      retries: 24

  # Migrates once, before any web process starts, and prints the first account's link.
  prepare:
    <<: *headrace
    command: [headrace, prepare]
    healthcheck:
      disable: true
    depends_on:
      db:
        condition: service_healthy

  # Its command and health check are in the Dockerfile. It has no port or volume, so it can scale.
  web:
    <<: *headrace
    restart: unless-stopped
    depends_on:
      prepare:
        condition: service_completed_successfully

  # Gets and renews a certificate when HEADRACE_URL is https.
  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    configs:
      - source: caddyfile
        target: /etc/caddy/Caddyfile
    volumes:
      - certificates:/data
    depends_on:
      web:
        condition: service_healthy

configs:
  caddyfile:
    content: |
      ${HEADRACE_URL:?Set HEADRACE_URL in .env} {
        reverse_proxy {
          dynamic a web 8000 {
            refresh 5s
          }
          lb_try_duration 10s
          # gunicorn closes idle connections, and a save sent on a closing one would fail.
          transport http {
            keepalive off
          }
        }
      }

volumes:
  database:
  certificates:
