package signfj.read;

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
import signfj.kept.Fingerprints;

/** This class finds the nodes that a configuration names, by element id or by name. */
@SuppressWarnings("removal")
public record References(Transaction tx, Selection selection, TerminationGuard guard) {
  /** These are enough to show that a name is ambiguous, even if most are items and not voters. */
  private static final int MAX_MATCHES = 64;

  /**
   * Finds the positions that each reference could mean: as an element id, as an id, or else as any
   * other name.
   */
  public Map<String, List<Integer>> findAmong(Nodes nodes) {
    Map<String, List<Integer>> matches = new HashMap<>();
    for (String reference : selection.references()) {
      int position =
          findByElementId(tx, reference).map(node -> nodes.position(node.getId())).orElse(-1);
      matches.put(reference, new ArrayList<>(position < 0 ? List.of() : List.of(position)));
    }
    findByName(nodes, selection.idProperties(), matches);
    findByName(nodes, selection.nameProperties(), matches);
    return matches;
  }

  /** Looks up, in these properties, the references that have no match yet. */
  private void findByName(
      Nodes nodes, List<String> properties, Map<String, List<Integer>> matches) {
    Map<String, List<Integer>> names = new HashMap<>(matches);
    names.values().removeIf(found -> !found.isEmpty());
    for (int position = 0; !names.isEmpty() && position < nodes.size; position++) {
      guard.check();
      for (String property : properties) {
        List<Integer> found = names.get(readAsText(nodes.id(position), property));
        if (found != null && found.size() < MAX_MATCHES && !found.contains(position)) {
          found.add(position);
        }
      }
    }
  }

  /**
   * Returns the id, fingerprints and labels of each node that is named by its element id. A kept
   * graph needs only these, since it can look up names itself.
   */
  public Map<String, List<Object>> fingerprintByElementId() {
    Fingerprints fingerprints = new Fingerprints(selection);
    Map<String, List<Object>> found = new HashMap<>();
    for (String text : selection.references()) {
      findByElementId(tx, text)
          .ifPresent(
              node ->
                  found.put(
                      text,
                      List.of(
                          node.getId(),
                          fingerprints.computeAtEachLevel(node),
                          Fingerprints.listLabels(node))));
    }
    return found;
  }

  /** Tells whether any text in a configuration is the element id of a node. */
  public static boolean containsElementId(Transaction tx, Object value) {
    if (value instanceof Map<?, ?> map) {
      return containsElementId(tx, map.values());
    }
    if (value instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> containsElementId(tx, item));
    }
    return value instanceof String text && findByElementId(tx, text).isPresent();
  }

  private static Optional<Node> findByElementId(Transaction tx, String reference) {
    try {
      return Optional.of(tx.getNodeByElementId(reference));
    } catch (NotFoundException | IllegalArgumentException notAnId) {
      return Optional.empty();
    }
  }

  private String readAsText(long id, String property) {
    try {
      Object value = tx.getNodeById(id).getProperty(property, null);
      return value == null ? null : Fingerprints.toName(value);
    } catch (NotFoundException deleted) {
      return null;
    }
  }
}
