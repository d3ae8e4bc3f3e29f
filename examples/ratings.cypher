// Traders rate each other from -10 to 10, and give a proposal 1 to 5 stars.
MERGE (ann:Trader {name: 'Ann', stars: 5})
MERGE (bob:Trader {name: 'Bob', stars: 2})
MERGE (cy:Trader {name: 'Cy'})
MERGE (ann)-[:RATED {rating: 8}]->(bob)
MERGE (bob)-[:RATED {rating: 4}]->(ann)
MERGE (cy)-[:RATED {rating: -3}]->(ann);

// Two ratings of one pair become their mean, and Cy, who gave no stars, counts as 3.
// Results are on [-1, 1], so the last line turns them back into stars.
CALL signfj.opinions.stream({
  nodeLabels: 'Trader', relationshipWeightProperty: 'rating', aggregation: 'MEAN',
  opinionProperty: 'stars', opinionRange: [1, 5], defaultOpinion: 3
})
YIELD node, expressedOpinion
RETURN node.name AS name, 3 + 2 * expressedOpinion AS stars ORDER BY name;
