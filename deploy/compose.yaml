# Three servers behind HAProxy; see docs/deploy.md.
name: egads

x-server: &server
  image: egads
  # The first server builds it; a pull would find a stranger's image of that name.
  pull_policy: never
  environment:
    EGADS_TOKENS: ${EGADS_TOKENS:?give NAME:TOKEN, with a token of 16 characters or more}
    EGADS_STATE_DIR: /var/lib/egads
    EGADS_DRAIN_SECONDS: "20"
  # The drain, and five seconds for the last calls.
  stop_grace_period: 30s
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

# A server's name is its host name, and haproxy.cfg knows it by that.
services:
  egads-0:
    <<: *server
    build: ..
    hostname: egads-0
    volumes: ["state-0:/var/lib/egads"]
  egads-1:
    <<: *server
    hostname: egads-1
    volumes: ["state-1:/var/lib/egads"]
  egads-2:
    <<: *server
    hostname: egads-2
    volumes: ["state-2:/var/lib/egads"]
  proxy:
    image: haproxy:2.6
    # Loopback, since tokens travel as plain text until the proxy has TLS_PEM.
    ports: ["127.0.0.1:50051:50051"]
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    restart: unless-stopped
    cap_drop: [ALL]

volumes:
  state-0:
  state-1:
  state-2:
