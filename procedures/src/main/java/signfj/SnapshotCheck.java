package signfj;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import signfj.Tensors.Tensor;

/**
 * The part of a kept graph that a reply is about, held against the database. What is unchanged now
 * keeps its id for as long as this transaction is open.
 */
@SuppressWarnings("removal")
final class SnapshotCheck {
  final Selection selection;
  final Subgraph graph;
  final boolean onRelationships;

  /** The positions of the results' nodes, or relationships, that are no longer there. */
  final Column gone;

  private final Transaction tx;
  private final Tensors reply;
  private final TerminationGuard guard;
  private final Fingerprints fingerprints;
  private final List<List<String>> labelSets;

  SnapshotCheck(Transaction tx, Tensors reply, TerminationGuard guard, Column gone) {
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
    onRelationships = reply.arrays.containsKey("relationship:id");
    LongUnaryOperator nodes = confirm("node", sameNode(), !onRelationships);
    LongUnaryOperator relationships =
        onRelationships ? confirm("relationship", row -> sameTie(row, nodes), true) : none -> -1;
    graph = new Subgraph(tx, nodes, relationships);
  }

  /**
   * Whether the kept graph has this id. Only for a reply with marks, if a query chose the nodes.
   */
  boolean holds(long id) {
    return find(reply.arrays.get("node:all"), id) >= 0;
  }

  /** The number of nodes, or of relationships, that the reply is about. */
  int size() {
    return reply.arrays.get(onRelationships ? "relationship:id" : "node:id").rows();
  }

  /** From a position to its id, or to -1 if that is gone. */
  private LongUnaryOperator confirm(String kind, IntPredicate same, boolean counted) {
    Tensor positions = reply.arrays.get(kind + ":position");
    Tensor ids = reply.arrays.get(kind + ":id");
    for (int row = 0; row < ids.rows(); row++) {
      guard.check();
      if (!passes(same, row)) {
        ids.data().putLong(row * Long.BYTES, -1);
        if (counted) {
          gone.next().putLong(positions.getLong(row));
        }
      }
    }
    return position -> ids.getLong(find(positions, position));
  }

  private static boolean passes(IntPredicate same, int row) {
    try {
      return same.test(row);
    } catch (NotFoundException deleted) {
      return false;
    }
  }

  private IntPredicate sameNode() {
    Tensor ids = reply.arrays.get("node:id");
    Tensor codes = reply.arrays.get("node:labels");
    Tensor then = reply.arrays.get("node:fingerprint");
    return row -> {
      Node node = tx.getNodeById(ids.getLong(row));
      int code = codes.getInt(row);
      return fingerprints.matches(node, then.getLong(row))
          && (code < 0 || hasAny(node, labelSets.get(code)));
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

  private boolean sameTie(int row, LongUnaryOperator nodes) {
    long id = reply.arrays.get("relationship:id").getLong(row);
    return nodes.applyAsLong(reply.arrays.get("relationship:source").getInt(row)) >= 0
        && nodes.applyAsLong(reply.arrays.get("relationship:target").getInt(row)) >= 0
        && fingerprints.of(tx.getRelationshipById(id))
            == reply.arrays.get("relationship:fingerprint").getLong(row);
  }

  /** The row of a value among rising ones, or -1. */
  private static int find(Tensor rising, long value) {
    if (value < rising.rows() && rising.getLong((int) value) == value) {
      return (int) value;
    }
    int low = 0;
    int high = rising.rows();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rising.getLong(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < rising.rows() && rising.getLong(low) == value ? low : -1;
  }
}
