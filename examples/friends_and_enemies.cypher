// Enrich a graph that tells friends from opponents by the type of a relationship.
MERGE (ann:Member {name: 'Ann', opinion: 1.0})
MERGE (bob:Member {name: 'Bob', opinion: 0.0})
MERGE (cy:Member {name: 'Cy', opinion: 0.0})
MERGE (ann)-[:FRIEND]->(bob)
MERGE (bob)-[:ENEMY]->(cy);

CALL signfj.enrich.write({
  nodeLabels: 'Member', relationshipTypes: ['FRIEND', 'ENEMY'], negativeTypes: 'ENEMY', k: 1
});

// Bob follows Ann part of the way, and Cy turns against what Bob says.
MATCH (n:Member)
RETURN n.name AS name, n.expressedOpinion AS says, n.structureCentrality AS centrality,
  n.chosenRank AS rank
ORDER BY name;
