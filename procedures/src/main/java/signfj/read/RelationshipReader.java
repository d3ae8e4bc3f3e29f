package signfj.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import signfj.wire.Column;

/**
 * This class reads the relationships between the selected nodes into columns, on one thread.
 *
 * <p>The work is cut into numbered parts, so that several readers can share it. The public API can
 * only scan from the start, so each reader passes over the parts of the others. That costs little
 * beside looking up a weight.
 */
@SuppressWarnings("removal")
final class RelationshipReader {
  /** The name of the column of relationship ids. */
  static final String IDS = "relationship";

  /**
   * These are the costs of finding a relationship by its type and from its node, if finding one in
   * a full scan costs 1.
   */
  private static final double COST_BY_TYPE = 1.5;

  private static final double COST_BY_NODE = 3;

  private static final int IDS_PER_PART = 1 << 12;

  /**
   * In Enterprise Edition's block format, the low bits of an id are those of the source node, and
   * the high bits differ within one node. Parts that follow the low bits keep a node together.
   */
  private static final long LOW_BITS = (1L << 32) - 1;

  private static final int NODES_PER_PART = 1 << 8;

  private static final int OTHER_TYPE = 255;

  private final Selection selection;
  private final Nodes nodes;
  private final Set<String> types;
  private final Set<String> negativeTypes;
  private final Column sources;
  private final Column targets;
  private final Column weights;
  private final Consumer<Object> words;
  private final Times times;
  private final Column negative;
  private final Column typeCodes;
  private final Column ids;
  private final Map<String, Integer> codeByType = new HashMap<>();
  private Transaction reading;

  /** These are the ways to find the relationships. */
  enum Access {
    SCAN,
    BY_TYPE,
    BY_NODE
  }

  /** Prepares to read into {@code columns}. */
  RelationshipReader(Selection selection, Nodes nodes, Columns columns) {
    this.selection = selection;
    this.nodes = nodes;
    types = selection.types() == null ? null : Set.copyOf(selection.types());
    negativeTypes = Set.copyOf(selection.negativeTypes());
    sources = columns.get("source", "I32");
    targets = columns.get("target", "I32");
    weights = selection.weightProperty() == null ? null : columns.get("weight", "F64");
    words = selection.weightWords() ? columns.addTextColumn("weightWord") : weight -> {};
    times = selection.timeProperty() == null ? null : Times.addTo(columns, "");
    negative = negativeTypes.isEmpty() ? null : columns.get("negative", "U8");
    selection.countedTypes().forEach(type -> codeByType.put(type, codeByType.size()));
    typeCodes = codeByType.isEmpty() ? null : columns.get("type", "U8");
    ids = columns.get(IDS, "I64");
  }

  /** Chooses the way that the counts make cheapest. */
  static Access chooseAccess(
      Transaction tx, Selection selection, int nodeCount, Statistics statistics) {
    List<String> types = selection.types();
    double scan = Statistics.count(tx, Statistics.RELATIONSHIPS, null);
    double byType =
        types == null ? scan : COST_BY_TYPE * Statistics.count(tx, Statistics.RELATIONSHIPS, types);
    double share = selection.nodesByQuery() ? nodeCount / (statistics.nodeCount() + 1.0) : 1;
    if (COST_BY_NODE * (share * statistics.relationshipCount() + nodeCount)
        < Math.min(scan, byType)) {
      return Access.BY_NODE;
    }
    return byType < scan ? Access.BY_TYPE : Access.SCAN;
  }

  /** Reads the parts that {@code claim} gives to this reader, which it asks at every step. */
  void read(Transaction tx, Access access, TerminationGuard guard, LongPredicate claim) {
    reading = tx;
    if (access == Access.BY_NODE) {
      expand(tx, guard, claim);
    } else if (access == Access.SCAN) {
      scan(tx.getAllRelationships().iterator(), guard, claim);
    } else {
      for (String type : selection.types()) {
        scan(tx.findRelationships(RelationshipType.withName(type)), guard, claim);
      }
    }
  }

  private void scan(
      ResourceIterator<Relationship> found, TerminationGuard guard, LongPredicate claim) {
    Entities.visitAll(
        found,
        guard,
        relationship -> {
          if (claim.test((relationship.getId() & LOW_BITS) / IDS_PER_PART)) {
            add(relationship);
          }
        });
  }

  private void expand(Transaction tx, TerminationGuard guard, LongPredicate claim) {
    List<String> names = selection.types() == null ? List.of() : selection.types();
    RelationshipType[] wanted =
        names.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    for (int position = 0; position < nodes.size; position++) {
      try {
        if (claim.test(position / NODES_PER_PART)) {
          Entities.visitOutgoing(tx.getNodeById(nodes.id(position)), wanted, guard, this::add);
        }
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
  }

  private void add(Relationship relationship) {
    int source = nodes.position(relationship.getStartNodeId());
    int target = nodes.position(relationship.getEndNodeId());
    boolean needsType = types != null || negative != null || typeCodes != null;
    String type = needsType ? relationship.getType().name() : null;
    if (source < 0 || target < 0 || types != null && !types.contains(type)) {
      return;
    }
    Object time = times == null ? null : relationship.getProperty(selection.timeProperty(), null);
    if (weights != null) {
      Object weight = relationship.getProperty(selection.weightProperty(), null);
      if (weight == null) {
        // One that another client has just deleted seems to have no properties. This throws then.
        reading.getRelationshipById(relationship.getId());
      }
      weights.next().putDouble(Columns.toDouble(weight));
      words.accept(weight);
    }
    if (times != null) {
      times.accept(time);
    }
    if (typeCodes != null) {
      typeCodes.next().put(codeByType.getOrDefault(type, OTHER_TYPE).byteValue());
    }
    if (negative != null) {
      negative.next().put(Columns.toByte(negativeTypes.contains(type)));
    }
    sources.next().putInt(source);
    targets.next().putInt(target);
    ids.next().putLong(relationship.getId());
  }
}
