package signfj;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;

/** What was read, by position. Each lookup throws NotFoundException for what is deleted since. */
@SuppressWarnings("removal")
record Subgraph(Transaction tx, Nodes nodes, Column relationshipIds) {
  private record Offender(
      List<Integer> nodes, Long relationship, String property, List<String> keys) {}

  Node node(long position) {
    return tx.getNodeById(nodes.id((int) position));
  }

  Relationship relationship(long position) {
    return tx.getRelationshipById(relationshipIds.getLong(position));
  }

  /** The positions that each reference could mean: as an element id, or else as a name. */
  Map<String, List<Integer>> match(Selection selection, TerminationGuard guard) {
    Map<String, List<Integer>> matches = new HashMap<>();
    Map<String, List<Integer>> names = new HashMap<>();
    for (String reference : selection.references()) {
      int position = byElementId(reference);
      if (position >= 0) {
        matches.put(reference, List.of(position));
      } else {
        names.put(reference, new ArrayList<>());
      }
    }
    for (int position = 0; !names.isEmpty() && position < nodes.size; position++) {
      guard.check();
      for (String property : selection.nameProperties()) {
        List<Integer> found = names.get(text(position, property));
        if (found != null && found.size() < 2 && !found.contains(position)) {
          found.add(position);
        }
      }
    }
    matches.putAll(names);
    return matches;
  }

  /** What the service needs to know of a fault's offender to put it into words. */
  Map<String, Object> facts(JsonObject fault) {
    Offender offender = Json.GSON.fromJson(fault, Offender.class);
    try {
      Map<String, Object> facts = new HashMap<>();
      List<Node> ends = offender.nodes.stream().map(this::node).toList();
      facts.put("nodes", ends.stream().map(node -> describe(node, offender.keys)).toList());
      Entity entity = ends.get(0);
      if (offender.relationship != null) {
        Relationship relationship = relationship(offender.relationship);
        facts.put("type", relationship.getType().name());
        Map<String, Object> own = relationship.getAllProperties();
        facts.put(
            "numbers", own.keySet().stream().filter(k -> own.get(k) instanceof Number).toList());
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

  private static Map<String, Object> describe(Node node, List<String> keys) {
    Map<String, Object> properties = new HashMap<>();
    keys.forEach(key -> properties.put(key, Json.sample(node.getProperty(key, null))));
    var labels = StreamSupport.stream(node.getLabels().spliterator(), false).map(Label::name);
    return Map.of("id", node.getElementId(), "labels", labels.toList(), "properties", properties);
  }

  private int byElementId(String reference) {
    try {
      return nodes.position(tx.getNodeByElementId(reference).getId());
    } catch (NotFoundException | IllegalArgumentException notAnId) {
      return -1;
    }
  }

  private String text(int position, String property) {
    try {
      Object value = node(position).getProperty(property, null);
      return value == null ? null : value.toString();
    } catch (NotFoundException deleted) {
      return null;
    }
  }
}
