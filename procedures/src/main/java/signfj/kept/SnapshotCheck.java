package signfj.kept;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import signfj.read.Selection;
import signfj.read.Statistics;
import signfj.result.Subgraph;
import signfj.wire.Column;
import signfj.wire.Json;
import signfj.wire.Tensors;
import signfj.wire.Tensors.Tensor;

/**
 * This class checks which nodes and relationships of a reply on a kept graph are still in the
 * database. What passes the check keeps its id for as long as this transaction is open.
 */
@SuppressWarnings("removal")
public final class SnapshotCheck {
  public final Selection selection;
  public final Subgraph graph;

  /** These are the positions of the results' nodes, or relationships, that failed the check. */
  public final Column gone;

  private final Transaction tx;
  private final Tensors reply;
  private final TerminationGuard guard;
  private final Fingerprints fingerprints;
  private final List<List<String>> labelSets;
  private final Expected expected;

  /** This counts the nodes on which each property or label that the call reads has changed. */
  private final Map<String, Long> changedInputs = new LinkedHashMap<>();

  private long changedRelationships;

  /** This names what to compare besides the fingerprints. stores/snapshot.py describes it. */
  private record Expected(
      boolean onRelationships, List<String> inputs, List<String> labels, List<Long> counts) {}

  /** Checks all that the reply is about, and appends the positions that fail to {@code gone}. */
  public SnapshotCheck(Transaction tx, Tensors reply, TerminationGuard guard, Column gone) {
    this.tx = tx;
    this.reply = reply;
    this.guard = guard;
    this.gone = gone;
    selection = Json.GSON.fromJson(reply.message.get("selection"), Selection.class);
    fingerprints = new Fingerprints(selection);
    labelSets =
        Arrays.stream(Json.GSON.fromJson(reply.message.get("labelSets"), String[].class))
            .map(
                text ->
                    text.isEmpty()
                        ? List.<String>of()
                        : List.of(text.split(Fingerprints.SEPARATOR)))
            .toList();
    expected = Json.GSON.fromJson(reply.message.get("expected"), Expected.class);
    LongUnaryOperator nodes = confirm("node", makeNodeTest(), !expected.onRelationships);
    LongUnaryOperator relationships =
        reply.arrays.containsKey("relationship:id")
            ? confirm(
                "relationship", row -> isSameRelationship(row, nodes), expected.onRelationships)
            : none -> -1;
    graph = new Subgraph(tx, nodes, relationships);
  }

  /**
   * Tells whether the kept graph has a node of this id. The reply lists all ids only if it writes
   * marks and a query selected the nodes, so call this only then.
   */
  public boolean containsNode(long id) {
    return reply.arrays.get("node:all").find(id) >= 0;
  }

  /**
   * Returns the fields of {@code Differences} in calls/doubts/staleness.py, unless there is no
   * difference.
   */
  public Optional<Map<String, Object>> findDifferences() {
    List<Long> counts = expected.counts;
    boolean countsDiffer =
        !counts.isEmpty()
            && !Statistics.countSelected(tx, selection)
                .subList(2 - counts.size(), 2)
                .equals(counts);
    if (gone.size() + changedRelationships == 0 && changedInputs.isEmpty() && !countsDiffer) {
      return Optional.empty();
    }
    return Optional.of(
        Map.of(
            "gone", gone.size(),
            "onRelationships", expected.onRelationships,
            "inputs", changedInputs,
            "relationships", changedRelationships,
            "countsDiffer", countsDiffer));
  }

  /** Checks each row, and returns a map from a position to its id, or to -1 if it is gone. */
  private LongUnaryOperator confirm(String kind, IntPredicate isSame, boolean recordGone) {
    Tensor positions = reply.arrays.get(kind + ":position");
    Tensor ids = reply.arrays.get(kind + ":id");
    for (int row = 0; row < ids.rows(); row++) {
      guard.check();
      if (!passes(isSame, row)) {
        ids.data().putLong(row * Long.BYTES, -1);
        if (recordGone) {
          gone.next().putLong(positions.getLong(row));
        } else if ("relationship".equals(kind)) {
          changedRelationships++;
        }
      }
    }
    return position -> ids.getLong(positions.find(position));
  }

  private static boolean passes(IntPredicate isSame, int row) {
    try {
      return isSame.test(row);
    } catch (NotFoundException deleted) {
      return false;
    }
  }

  private IntPredicate makeNodeTest() {
    Tensor ids = reply.arrays.get("node:id");
    Tensor codes = reply.arrays.get("node:labels");
    Tensor then = reply.arrays.get("node:fingerprint");
    List<Tensor> inputs =
        expected.inputs.stream().map(it -> reply.arrays.get("input:" + it)).toList();
    List<Tensor> labels =
        expected.labels.stream().map(it -> reply.arrays.get("label:" + it)).toList();
    return row -> {
      Node node = tx.getNodeById(ids.getLong(row));
      int code = codes.getInt(row);
      if (!fingerprints.matches(node, then.getLong(row))
          || code >= 0 && !hasAny(node, labelSets.get(code))) {
        return false;
      }
      for (int i = 0; i < inputs.size(); i++) {
        String name = expected.inputs.get(i);
        if (fingerprints.digestInput(node.getProperty(name, null)) != inputs.get(i).getLong(row)) {
          changedInputs.merge(name, 1L, Long::sum);
        }
      }
      for (int i = 0; i < labels.size(); i++) {
        String name = expected.labels.get(i);
        if (node.hasLabel(Label.label(name)) != (labels.get(i).getInt(row) == 1)) {
          changedInputs.merge(name, 1L, Long::sum);
        }
      }
      return true;
    };
  }

  private static boolean hasAny(Node node, List<String> labels) {
    for (String label : labels) {
      if (node.hasLabel(Label.label(label))) {
        return true;
      }
    }
    return labels.isEmpty();
  }

  private boolean isSameRelationship(int row, LongUnaryOperator nodes) {
    long id = reply.arrays.get("relationship:id").getLong(row);
    return nodes.applyAsLong(reply.arrays.get("relationship:source").getInt(row)) >= 0
        && nodes.applyAsLong(reply.arrays.get("relationship:target").getInt(row)) >= 0
        && fingerprints.compute(tx.getRelationshipById(id))
            == reply.arrays.get("relationship:fingerprint").getLong(row);
  }
}
