# Build from the project's root, with one of three targets:
#   docker build -f docker/Dockerfile --target all-in-one -t signfj .
# `all-in-one` holds Neo4j, the plugin and the service. compose.yaml uses `neo4j` and `service`.
ARG NEO4J_VERSION=5.26.30

# This is the version of Python that Debian has in Neo4j's image, so one build serves both images.
FROM python:3.13-slim-trixie AS build
# pyamg has no wheel for Linux on arm64, so it is compiled there.
RUN apt-get update \
 && apt-get install --yes --no-install-recommends g++ maven openjdk-21-jdk-headless \
 && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY pyproject.toml constraints.txt hatch_build.py README.md LICENSE ./
COPY procedures procedures
COPY signfj_neo4j signfj_neo4j
COPY docker/install-service.sh ./
RUN ./install-service.sh

FROM neo4j:${NEO4J_VERSION} AS neo4j
COPY --from=build /source/procedures/target/signfj-procedures.jar /opt/signfj-plugin/
COPY docker/entrypoint.sh docker/add-plugin.sh /opt/signfj-plugin/
RUN cp -rp "$NEO4J_HOME/conf" /opt/signfj-plugin/stock-conf && chmod -R a+rX /opt/signfj-plugin
ENV NEO4J_dbms_usage__report_enabled=false NEO4J_client_allow__telemetry=false
HEALTHCHECK --interval=10s --start-period=90s \
  CMD ["bash", "-c", "</dev/tcp/127.0.0.1/7687 && </dev/tcp/127.0.0.1/7474"]
ENTRYPOINT ["tini", "-g", "--", "/opt/signfj-plugin/entrypoint.sh"]
CMD ["neo4j"]

FROM neo4j AS all-in-one
RUN apt-get update \
 && apt-get install --yes --no-install-recommends python3 \
 && apt-get clean && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/signfj /opt/signfj
# This points the environment at this image's Python, and fails if that is another version.
RUN rm /opt/signfj/bin/python* && python3 -m venv --without-pip /opt/signfj \
 && ln -s /opt/signfj/bin/signfj /usr/local/bin/ && signfj serve --help > /dev/null
ENV SIGNFJ_SERVICE_COMMAND="/opt/signfj/bin/signfj serve" NUMBA_CACHE_DIR=/opt/signfj/kernels \
    SIGNFJ_SERVICE_LOG=/logs/signfj.log

# The service reads no files, so its own image does without Arrow, which is a quarter of the rest.
FROM build AS build-service
RUN rm -r /opt/signfj/lib/python*/site-packages/pyarrow* && /opt/signfj/bin/signfj serve --help > /dev/null

FROM python:3.13-slim-trixie AS service
RUN useradd --uid 10001 --create-home signfj
COPY --from=build-service /opt/signfj /opt/signfj
ENV PATH=/opt/signfj/bin:$PATH NUMBA_CACHE_DIR=/opt/signfj/kernels SIGNFJ_HOST=0.0.0.0
USER 10001
EXPOSE 7690
HEALTHCHECK --interval=10s --start-period=60s \
  CMD ["python", "-c", "import urllib.request as u; u.urlopen('http://127.0.0.1:7690/ready', timeout=5)"]
ENTRYPOINT ["signfj"]
CMD ["serve"]
