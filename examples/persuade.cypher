// Three voters oppose one pundit. Whom should a campaign persuade, and of what?
MERGE (pundit:Voter {name: 'Pundit', opinion: 0.5})
FOREACH (voter IN [['Ann', 0.0], ['Bob', 0.6], ['Cy', 1.0]] |
  MERGE (:Voter {name: voter[0], opinion: voter[1]})-[:DISTRUSTS]->(pundit));

// The obvious choice, those who are furthest from agreeing, falls short of the best.
UNWIND ['OPTIMAL', 'LOWEST_INTERNAL'] AS strategy
CALL signfj.optimize.stats({nodeLabels: 'Voter', negativeTypes: 'DISTRUSTS', k: 2, strategy: strategy})
YIELD overallOpinionAfter
RETURN strategy, overallOpinionAfter;

// The pundit helps most by arguing for the other side.
CALL signfj.optimize.stream({nodeLabels: 'Voter', negativeTypes: 'DISTRUSTS', k: 2})
YIELD rank, node, newOpinion, gain
RETURN rank, node.name AS name, newOpinion, gain;
