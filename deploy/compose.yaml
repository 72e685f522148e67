# An API, two worker-only processes and Valkey. Start it with:
#   docker compose -f deploy/compose.yaml up --build
name: leafwatch

# The image brings its own health check, which asks /readyz.
x-leafwatch: &leafwatch
  build: ..
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  # Longer than SHUTDOWN_GRACE_MS, so that the process always stops by itself.
  stop_grace_period: 15s
  depends_on:
    valkey:
      condition: service_healthy

x-environment: &environment
  REDIS_URL: redis://valkey:6379
  SHUTDOWN_GRACE_MS: '10000'
  API_KEYS: ${API_KEYS:-}

services:
  api:
    <<: *leafwatch
    environment:
      <<: *environment
      JOB_WORKERS: '0'
    # Set API_KEYS before opening this to other machines.
    ports: ['127.0.0.1:3000:3000']
    deploy:
      resources:
        limits: { cpus: '2', memory: 2g }

  worker:
    <<: *leafwatch
    command: [node, dist/src/worker.js]
    environment: *environment
    deploy:
      replicas: 2
      resources:
        # As much memory as the API, which accepts any job that would fit into its own.
        limits: { cpus: '1', memory: 2g }

  valkey:
    image: valkey/valkey:9-alpine
    # A job is on disk before its 202, and is never evicted. The memory leaves room above JOB_LIMIT_BYTES.
    command:
      [
        valkey-server,
        --appendonly,
        'yes',
        --appendfsync,
        always,
        --maxmemory,
        1536mb,
        --maxmemory-policy,
        noeviction,
      ]
    restart: unless-stopped
    stop_grace_period: 30s
    volumes: ['jobs:/data']
    healthcheck:
      test: [CMD-SHELL, valkey-cli ping | grep -q PONG]
      interval: 5s
      timeout: 3s
      start_period: 30s
    deploy:
      resources:
        limits: { cpus: '1', memory: 3g }

volumes:
  jobs:
