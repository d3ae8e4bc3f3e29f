# These stages stand in for the official images of Python and Neo4j. stand_ins.py builds them.
ARG BASE

FROM ${BASE} AS python
RUN apt-get update \
 && apt-get install --yes --no-install-recommends python3-pip python-is-python3 \
 && apt-get clean && rm -rf /var/lib/apt/lists/*

FROM ${BASE} AS neo4j
ENV NEO4J_HOME=/var/lib/neo4j LANG=C.UTF-8 PATH=/var/lib/neo4j/bin:$PATH
COPY lib /var/lib/neo4j/lib
COPY launcher.sh /var/lib/neo4j/bin/neo4j
COPY entrypoint.sh /startup/docker-entrypoint.sh
RUN mkdir -p /usr/share/man/man1 && apt-get update \
 && apt-get install --yes --no-install-recommends openjdk-21-jre-headless tini \
 && apt-get clean && rm -rf /var/lib/apt/lists/* \
 && groupadd --gid 7474 neo4j && useradd --uid 7474 --gid 7474 --home "$NEO4J_HOME" neo4j \
 && cd "$NEO4J_HOME" && ln -s neo4j bin/neo4j-admin && ln -s /data /logs . \
 && mkdir conf plugins run web /data /logs && echo server.directories.import=import > conf/neo4j.conf \
 && chmod 777 . conf conf/neo4j.conf plugins run web /data /logs
WORKDIR /var/lib/neo4j
VOLUME /data /logs
ENTRYPOINT ["tini", "-g", "--", "/startup/docker-entrypoint.sh"]
CMD ["neo4j"]
