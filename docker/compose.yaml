# export NEO4J_PASSWORD=... SIGNFJ_TOKEN=$(openssl rand -hex 24)
# docker compose -f docker/compose.yaml up --build
# The health checks are those of the images.
name: signfj

services:
  neo4j:
    build: {context: .., dockerfile: docker/Dockerfile, target: neo4j}
    image: signfj-neo4j
    pull_policy: never
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to at least 8 characters, none of them a slash}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      SIGNFJ_SERVICE_URL: http://service:7690
      SIGNFJ_TOKEN: ${SIGNFJ_TOKEN:?Set SIGNFJ_TOKEN to at least 16 random characters}
    ports: ["127.0.0.1:${HTTP_PORT:-7474}:7474", "127.0.0.1:${BOLT_PORT:-7687}:7687"]
    volumes: ["data:/data"]
    stop_grace_period: 2m

  # It publishes no port: only Neo4j reaches it, over this project's own network.
  service:
    build: {context: .., dockerfile: docker/Dockerfile, target: service}
    image: signfj-service
    pull_policy: never
    environment:
      SIGNFJ_TOKEN: ${SIGNFJ_TOKEN:?Set SIGNFJ_TOKEN to at least 16 random characters}
      SIGNFJ_PRIVATE_NETWORK: "true"
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_PASSWORD: ${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to at least 8 characters, none of them a slash}
    depends_on:
      neo4j: {condition: service_healthy}
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 20s

volumes:
  data:
