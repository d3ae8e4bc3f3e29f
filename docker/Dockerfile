# Build from the project's root:
#   docker build -f docker/Dockerfile --target service .
#   docker build -f docker/Dockerfile --target neo4j .
ARG NEO4J_VERSION=5.26.30

FROM python:3.12-slim-bookworm AS build
# pyamg has no wheel for Linux on arm64, so it is compiled there.
RUN apt-get update \
 && apt-get install --yes --no-install-recommends g++ maven openjdk-17-jdk-headless \
 && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY pyproject.toml constraints.txt hatch_build.py README.md LICENSE ./
COPY procedures procedures
COPY signfj_neo4j signfj_neo4j
RUN python -m venv /opt/signfj \
 && /opt/signfj/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM neo4j:${NEO4J_VERSION} AS neo4j
COPY --from=build --chown=neo4j:neo4j \
  /source/procedures/target/signfj-procedures.jar /var/lib/neo4j/plugins/

FROM python:3.12-slim-bookworm AS service
# Without OpenMP, numba would have concurrent calls take turns.
RUN apt-get update \
 && apt-get install --yes --no-install-recommends libgomp1 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home signfj
COPY --from=build /opt/signfj /opt/signfj
ENV PATH=/opt/signfj/bin:$PATH NUMBA_CACHE_DIR=/home/signfj/numba SIGNFJ_HOST=0.0.0.0
USER 10001
RUN python -c "from signfj_neo4j.model.warm_up import warm_up; warm_up()"
EXPOSE 7690
HEALTHCHECK --interval=10s --start-period=60s \
  CMD ["python", "-c", "import urllib.request as u; u.urlopen('http://127.0.0.1:7690/ready', timeout=5)"]
ENTRYPOINT ["signfj"]
CMD ["serve"]
