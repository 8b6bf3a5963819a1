# Three replicas behind HAProxy on 127.0.0.1:50051: docker compose -f docker/compose.yaml up --build
name: punctual

x-replica: &replica
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    PUNCTUAL_DRAIN_DELAY: 3s
    PUNCTUAL_LOG_FORMAT: json
  # More than the drain delay and the grace of 25 s together.
  stop_grace_period: 35s
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 2g
  cpus: 2

services:
  replica1: *replica
  replica2: *replica
  replica3: *replica

  haproxy:
    image: haproxy:2.6
    restart: unless-stopped
    ports: ["127.0.0.1:50051:50051"]
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    depends_on:
      replica1: {condition: service_healthy}
      replica2: {condition: service_healthy}
      replica3: {condition: service_healthy}
