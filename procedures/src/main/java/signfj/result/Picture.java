package signfj.result;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import signfj.generated.Results;
import signfj.wire.Failure;
import signfj.wire.Json;
import signfj.wire.Tensors;

/**
 * This class draws the result of {@code signfj.view.stream} with virtual nodes and relationships,
 * which exist only in that result. Negative ids mark them as virtual.
 */
public final class Picture {
  private static final AtomicLong IDS = new AtomicLong(-1);

  private Picture() {}

  /**
   * This describes a node to draw. An {@code added} value gets the prefix "signfj." if the node has
   * a property of its name. A mark replaces that property or, if it is null, hides it.
   */
  private record DrawnNode(
      int position, List<String> labels, Map<String, Object> added, Map<String, Object> marks) {}

  private record DrawnTie(int source, int target, String type, double weight, Long count) {}

  /** This is the service's description of the whole picture. */
  private record Drawing(
      List<DrawnNode> nodes,
      List<DrawnTie> ties,
      double errorBound,
      long omittedNodeCount,
      long omittedFriendCount,
      long omittedOpponentCount,
      String colorBy,
      Double scale) {}

  /**
   * Builds the picture that a reply describes, without the nodes that have been deleted since. A
   * node without a name shows the first of {@code captions} that it has.
   */
  public static Results.ViewStream draw(Subgraph graph, Tensors reply, List<String> captions) {
    Drawing drawing = Json.GSON.fromJson(reply.message.get("picture"), Drawing.class);
    Results.ViewStream picture = new Results.ViewStream();
    picture.errorBound = drawing.errorBound;
    picture.omittedNodeCount = drawing.omittedNodeCount;
    picture.omittedFriendCount = drawing.omittedFriendCount;
    picture.omittedOpponentCount = drawing.omittedOpponentCount;
    picture.colorBy = drawing.colorBy;
    picture.scale = drawing.scale;
    picture.warnings = StreamedRows.listHeadlines(reply);
    picture.nodes = new ArrayList<>();
    picture.relationships = new ArrayList<>();
    Map<Integer, Node> drawn = new HashMap<>();
    for (DrawnNode node : drawing.nodes) {
      try {
        var labels =
            Map.<String, Object>of("getLabels", node.labels.stream().map(Label::label).toList());
        drawn.put(
            node.position, makeVirtual(Node.class, mergeProperties(graph, node, captions), labels));
        picture.nodes.add(drawn.get(node.position));
      } catch (NotFoundException deleted) {
        drawn.remove(node.position);
      }
    }
    for (DrawnTie tie : drawing.ties) {
      Node start = drawn.get(tie.source);
      Node end = drawn.get(tie.target);
      if (start != null && end != null) {
        picture.relationships.add(makeRelationship(start, end, tie));
      }
    }
    return picture;
  }

  private static Map<String, Object> mergeProperties(
      Subgraph graph, DrawnNode node, List<String> captions) {
    Map<String, Object> all = new HashMap<>(graph.node(node.position).getAllProperties());
    node.added.forEach(
        (key, value) -> all.put(all.containsKey(key) ? "signfj." + key : key, value));
    node.marks.forEach((key, value) -> all.compute(key, (unused, stale) -> value));
    captions.forEach(key -> all.computeIfAbsent("name", unused -> all.get(key)));
    return all;
  }

  @SuppressWarnings("removal")
  private static Relationship makeRelationship(Node start, Node end, DrawnTie tie) {
    return makeVirtual(
        Relationship.class,
        tie.count == null
            ? Map.of("weight", tie.weight)
            : Map.of("weight", tie.weight, "count", tie.count),
        Map.of(
            "getType", RelationshipType.withName(tie.type),
            "getStartNode", start,
            "getEndNode", end,
            "getStartNodeId", start.getId(),
            "getEndNodeId", end.getId()));
  }

  /**
   * Makes a virtual entity, whose other methods return what {@code answers} holds under their
   * names. It is a proxy because the interfaces have many methods, which may differ between Neo4j's
   * versions.
   */
  private static <T extends Entity> T makeVirtual(
      Class<T> type, Map<String, Object> properties, Map<String, Object> answers) {
    long id = IDS.decrementAndGet();
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) ->
                switch (method.getName()) {
                  case "getId" -> id;
                  case "getElementId", "toString" -> String.valueOf(id);
                  case "hashCode" -> Long.hashCode(id);
                  case "equals" ->
                      arguments[0] instanceof Entity other
                          && other.getElementId().equals(String.valueOf(id));
                  case "getAllProperties" -> properties;
                  case "getPropertyKeys" -> properties.keySet();
                  case "hasProperty" -> properties.containsKey(arguments[0]);
                  case "getProperty" ->
                      properties.getOrDefault(
                          arguments[0], arguments.length > 1 ? arguments[1] : null);
                  default -> answer(answers, method.getName());
                }));
  }

  private static Object answer(Map<String, Object> answers, String method) {
    if (!answers.containsKey(method)) {
      throw new Failure(
          "A picture can only be returned. For real nodes, use signfj.opinions.stream.");
    }
    return answers.get(method);
  }
}
