package signfj.result;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import signfj.kept.Fingerprints;
import signfj.wire.Json;

/**
 * A subgraph maps the positions in a reply back to the nodes and relationships that were read. A
 * lookup throws {@link NotFoundException} for one that has been deleted since.
 */
@SuppressWarnings("removal")
public record Subgraph(
    Transaction tx, LongUnaryOperator nodeIds, LongUnaryOperator relationshipIds) {
  /**
   * This says where a bad value is, with fields of {@code Fault} in graph/faults.py. {@code nodes}
   * are positions, and {@code ids} the database's ids if the service has them. {@code place} is set
   * if the value came from a query's row or a kept graph, so that it cannot be looked up. {@code
   * keys} are the properties by which a message names a node.
   */
  private record Offender(
      List<Integer> nodes,
      List<Long> ids,
      Long relationship,
      long total,
      String place,
      String property,
      List<String> keys) {}

  /** Returns the node at a position. */
  public Node node(long position) {
    return tx.getNodeById(requirePresent(nodeIds.applyAsLong(position)));
  }

  /** Returns the relationship at a position. */
  public Relationship relationship(long position) {
    return tx.getRelationshipById(requirePresent(relationshipIds.applyAsLong(position)));
  }

  private static long requirePresent(long id) {
    if (id < 0) {
      throw new NotFoundException("It is no longer in the database.");
    }
    return id;
  }

  /**
   * Collects what the service needs to know about a bad value's node or relationship to write its
   * message.
   */
  public Map<String, Object> collectFacts(JsonObject fault) {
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
          facts.put("weightedTypes", findWeightedTypes(offender.total, offender.property));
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

  /** Describes a node or a relationship, and one of its values, as {@code Facts} in Python. */
  static Map<String, Object> describeValue(Entity entity, String property, List<String> keys) {
    Map<String, Object> facts = new HashMap<>();
    facts.put("value", Json.sample(entity.getProperty(property, null)));
    if (entity instanceof Relationship tie) {
      facts.put("type", tie.getType().name());
      facts.put("nodes", Stream.of(tie.getNodes()).map(node -> describe(node, keys)).toList());
    } else {
      facts.put("nodes", List.of(describe((Node) entity, keys)));
    }
    return facts;
  }

  /** Tells for each type whether any of the relationships that were read has the property. */
  private Map<String, Boolean> findWeightedTypes(long count, String property) {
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
    Map<String, Object> properties = new LinkedHashMap<>();
    keys.forEach(key -> properties.put(key, Json.sample(node.getProperty(key, null))));
    return Map.of(
        "id",
        node.getElementId(),
        "labels",
        Fingerprints.listLabels(node),
        "properties",
        properties);
  }
}
