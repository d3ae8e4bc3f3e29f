package signfj;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** What was read, by position. Each lookup throws NotFoundException for what is deleted since. */
@SuppressWarnings("removal")
record Subgraph(Transaction tx, LongUnaryOperator nodeIds, LongUnaryOperator relationshipIds) {
  private record Offender(
      List<Integer> nodes,
      List<Long> ids,
      Long relationship,
      long total,
      String place,
      String property,
      List<String> keys) {}

  Node node(long position) {
    return tx.getNodeById(present(nodeIds.applyAsLong(position)));
  }

  Relationship relationship(long position) {
    return tx.getRelationshipById(present(relationshipIds.applyAsLong(position)));
  }

  private static long present(long id) {
    if (id < 0) {
      throw new NotFoundException("It is no longer in the database.");
    }
    return id;
  }

  /** What the service needs to know of a fault's offender to put it into words. */
  Map<String, Object> facts(JsonObject fault) {
    Offender offender = Json.GSON.fromJson(fault, Offender.class);
    try {
      Map<String, Object> facts = new HashMap<>();
      List<Node> ends =
          offender.ids == null
              ? offender.nodes.stream().map(this::node).toList()
              : offender.ids.stream().map(tx::getNodeById).toList();
      facts.put("nodes", ends.stream().map(node -> describe(node, offender.keys)).toList());
      Entity entity = ends.get(0);
      if (offender.relationship != null && offender.place == null) {
        Relationship relationship = relationship(offender.relationship);
        facts.put("type", relationship.getType().name());
        Map<String, Object> own = relationship.getAllProperties();
        facts.put(
            "numbers", own.keySet().stream().filter(k -> own.get(k) instanceof Number).toList());
        if (offender.property != null && !own.containsKey(offender.property)) {
          facts.put("weightedTypes", weightedTypes(offender.total, offender.property));
        }
        entity = relationship;
      }
      if (offender.property != null) {
        facts.put("value", Json.sample(entity.getProperty(offender.property, null)));
      }
      return facts;
    } catch (NotFoundException deleted) {
      return Map.of("nodes", List.of());
    }
  }

  /** Tells for each type whether any of the relationships that were read has the property. */
  private Map<String, Boolean> weightedTypes(long count, String property) {
    Map<String, Boolean> weighted = new HashMap<>();
    for (long position = 0; position < count; position++) {
      try {
        Relationship each = relationship(position);
        weighted.merge(each.getType().name(), each.hasProperty(property), Boolean::logicalOr);
      } catch (NotFoundException deleted) {
        continue;
      }
    }
    return weighted;
  }

  private static Map<String, Object> describe(Node node, List<String> keys) {
    Map<String, Object> properties = new HashMap<>();
    keys.forEach(key -> properties.put(key, Json.sample(node.getProperty(key, null))));
    return Map.of(
        "id", node.getElementId(), "labels", Fingerprints.labels(node), "properties", properties);
  }
}
