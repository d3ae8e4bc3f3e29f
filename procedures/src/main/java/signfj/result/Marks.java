package signfj.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import signfj.kept.Fingerprints;
import signfj.read.Entities;
import signfj.read.Selection;
import signfj.read.Statistics;

/**
 * This class ensures that a selection has only one set of marks, even if several calls write at
 * once. Marks are properties, such as {@code chosenRank}, that only the chosen nodes have.
 * stores/bolt/marks.py does the same, and explains why these locks suffice.
 */
@SuppressWarnings("removal")
public final class Marks {
  /** Nodes that have no label count as sharing this one. */
  private static final String NO_LABEL = "";

  private final Transaction tx;
  private final ColumnWriter.Write write;
  private final TerminationGuard guard;

  /** These are the selected nodes that have a mark, and the ranked nodes outside the selection. */
  private final List<Node> inside = new ArrayList<>();

  private final List<Node> outside = new ArrayList<>();

  /**
   * Takes the locks, and finds the stored marks. {@code wasRead} is asked only if a query selected
   * the nodes.
   */
  public Marks(
      Transaction tx,
      Selection selection,
      ColumnWriter.Write write,
      LongPredicate wasRead,
      TerminationGuard guard) {
    this.tx = tx;
    this.write = write;
    this.guard = guard;
    List<String> labels = selection.labels();
    Set<String> shared = lock(labels);
    boolean looksOutside = write.outsideChecks() != null;
    List<Map<String, Object>> others = new ArrayList<>();
    for (var row :
        findMarked(labels != null && looksOutside && !shared.isEmpty() ? shared : labels)) {
      Node node = (Node) row.get("n");
      if (labels == null
          ? !selection.nodesByQuery() || wasRead.test(node.getId())
          : !Collections.disjoint(labels, (List<?>) row.get("labels"))) {
        inside.add(node);
      } else if (looksOutside && (Boolean) row.get("ranked")) {
        others.add(row);
      }
    }
    Set<String> selected = labels == null && !others.isEmpty() ? readLabels(wasRead) : shared;
    others.stream()
        .filter(row -> !Collections.disjoint(selected, orNoLabel((List<?>) row.get("labels"))))
        .forEach(row -> outside.add((Node) row.get("n")));
  }

  /** Applies the write's checks to the stored marks. */
  public void check(Conflicts conflicts) {
    conflicts.search(write.checks(), inside.size(), inside::get);
    if (!outside.isEmpty()) {
      conflicts.search(write.outsideChecks(), outside.size(), outside::get);
    }
  }

  /**
   * Removes the stored marks. The count leaves out the nodes that will get new ones, whose ids are
   * in the sorted array {@code chosen}.
   */
  public ColumnWriter.Count clear(long[] chosen) {
    List<Node> marked = new ArrayList<>(inside);
    marked.addAll(outside);
    marked.sort(Comparator.comparingLong(Node::getId));
    long removed = 0;
    for (Node node : marked) {
      guard.check();
      try {
        long count =
            write.properties().stream().filter(it -> ColumnWriter.remove(node, it)).count();
        removed += Arrays.binarySearch(chosen, node.getId()) < 0 ? count : 0;
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
    return new ColumnWriter.Count(0, removed, marked.size());
  }

  /**
   * Locks the first of the nodes with these labels, and the first of each of their labels, which it
   * returns.
   */
  private Set<String> lock(List<String> labels) {
    var firsts =
        query(
            Statistics.matchNodes(labels)
                + " WITH labels(n) AS labels, min(id(n)) AS first UNWIND labels + [''] AS label"
                + " RETURN label, min(first) AS id ORDER BY id");
    for (var row : firsts) {
      try {
        tx.acquireWriteLock(tx.getNodeById((Long) row.get("id")));
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
    return firsts.stream()
        .map(row -> (String) row.get("label"))
        .filter(label -> !label.isEmpty())
        .collect(Collectors.toSet());
  }

  private List<Map<String, Object>> findMarked(Collection<String> labels) {
    List<String> marks =
        write.properties().stream().map(it -> "n." + Statistics.quote(it)).toList();
    return query(
        "%s WHERE coalesce(%s) IS NOT NULL RETURN n, labels(n) AS labels, %s IS NOT NULL AS ranked"
            .formatted(Statistics.matchNodes(labels), String.join(", ", marks), marks.get(0)));
  }

  private Set<String> readLabels(LongPredicate wasRead) {
    Set<String> labels = new HashSet<>();
    Entities.visitAll(
        tx.getAllNodes().iterator(),
        guard,
        node -> {
          if (wasRead.test(node.getId())) {
            orNoLabel(Fingerprints.listLabels(node)).forEach(it -> labels.add((String) it));
          }
        });
    return labels;
  }

  private List<Map<String, Object>> query(String text) {
    try (Result result = tx.execute(text)) {
      return result.stream().toList();
    }
  }

  private static List<?> orNoLabel(List<?> labels) {
    return labels.isEmpty() ? List.of(NO_LABEL) : labels;
  }
}
