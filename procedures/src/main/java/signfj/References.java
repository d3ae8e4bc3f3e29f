package signfj;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;

/** Finds the nodes that a configuration names. */
@SuppressWarnings("removal")
record References(Transaction tx, Selection selection, TerminationGuard guard) {
  /** The positions that each reference could mean: as an element id, or else as a name. */
  Map<String, List<Integer>> among(Nodes nodes) {
    Map<String, List<Integer>> matches = new HashMap<>();
    Map<String, List<Integer>> names = new HashMap<>();
    for (String reference : selection.references()) {
      int position =
          byElementId(tx, reference).map(node -> nodes.position(node.getId())).orElse(-1);
      if (position >= 0) {
        matches.put(reference, List.of(position));
      } else {
        names.put(reference, new ArrayList<>());
      }
    }
    for (int position = 0; !names.isEmpty() && position < nodes.size; position++) {
      guard.check();
      for (String property : selection.nameProperties()) {
        List<Integer> found = names.get(text(nodes.id(position), property));
        if (found != null && found.size() < 2 && !found.contains(position)) {
          found.add(position);
        }
      }
    }
    matches.putAll(names);
    return matches;
  }

  /** For a kept graph, which knows the names: what each element id now stands for. */
  Map<String, List<Object>> fingerprinted() {
    Fingerprints fingerprints = new Fingerprints(selection);
    Map<String, List<Object>> found = new HashMap<>();
    for (String text : selection.references()) {
      byElementId(tx, text)
          .ifPresent(
              node ->
                  found.put(
                      text,
                      List.of(
                          node.getId(),
                          fingerprints.atEachLevel(node),
                          Fingerprints.labels(node))));
    }
    return found;
  }

  /** Whether a configuration could name a node by its element id. */
  static boolean anyElementId(Transaction tx, Object value) {
    if (value instanceof Map<?, ?> map) {
      return anyElementId(tx, map.values());
    }
    if (value instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> anyElementId(tx, item));
    }
    return value instanceof String text && byElementId(tx, text).isPresent();
  }

  private static Optional<Node> byElementId(Transaction tx, String reference) {
    try {
      return Optional.of(tx.getNodeByElementId(reference));
    } catch (NotFoundException | IllegalArgumentException notAnId) {
      return Optional.empty();
    }
  }

  private String text(long id, String property) {
    try {
      Object value = tx.getNodeById(id).getProperty(property, null);
      return value == null ? null : value.toString();
    } catch (NotFoundException deleted) {
      return null;
    }
  }
}
