// A few invented people, stored in each of the shapes that docs/your-graph.md reads.
CREATE (a:Person {name: 'Ann', opinion: 1.0, party: 'R'}),
  (b:Person {name: 'Bob', opinion: -0.5, party: 'D'}),
  (c:Person {name: 'Cy', opinion: 0.0, party: 'D'}),
  (d:Person {name: 'Di', opinion: 0.5, party: 'I'}),
  (a)-[:RATED {rating: 4, at: date('2024-05-01')}]->(d),
  (a)-[:RATED {rating: 2, at: date('2025-02-01')}]->(b),
  (b)-[:RATED {rating: -3, at: date('2025-11-30')}]->(c),
  (a)-[:WROTE]->(hello:Post {title: 'Hello'}), (a)-[:WROTE]->(again:Post {title: 'Again'}),
  (b)-[:UPVOTED]->(hello), (b)-[:UPVOTED]->(again), (d)-[:DOWNVOTED]->(hello),
  (a)-[:TRUSTS {strength: 0.5}]->(c), (c)-[:BLOCKS {severity: 2}]->(d),
  (a)-[:REVIEWED {stars: 5}]->(b), (b)-[:REVIEWED {stars: 2}]->(c), (c)-[:REVIEWED {stars: 4}]->(d);
