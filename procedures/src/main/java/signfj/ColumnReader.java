package signfj;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/**
 * This class reads a selection into columns, in the caller's transaction. It skips what others
 * delete meanwhile. It uses long ids, which are deprecated but twice as fast as element ids.
 */
@SuppressWarnings("removal")
final class ColumnReader {
  /**
   * These are the costs of finding a relationship by its type and from its node, if finding one in
   * a full scan costs 1.
   */
  private static final double COST_BY_TYPE = 1.5;

  private static final double COST_BY_NODE = 3;

  final Columns columns;
  final Nodes nodes;
  final Column relationshipIds;

  private final Transaction tx;
  private final Selection selection;
  private final TerminationGuard guard;
  private final QueryRows rows;

  /** Runs the selection's queries, if it has any, and reads the selected nodes. */
  ColumnReader(
      Transaction tx,
      Selection selection,
      Queries queries,
      TerminationGuard guard,
      ProcedureMemoryTracker memory) {
    this.tx = tx;
    this.selection = selection;
    this.guard = guard;
    columns = new Columns(memory);
    relationshipIds = new Column("I64", memory);
    rows = new QueryRows(queries, selection, columns);
    nodes =
        readNodes(selection.nodesByQuery() ? Nodes.sortIds(rows.nodeIds(), memory) : findNodes());
    rows.convertToPositions(nodes, relationshipIds);
  }

  /** Reads the relationships in the way that the counts make cheapest, and returns their number. */
  long readRelationships(Statistics statistics) {
    if (rows.has(Queries.RELATIONSHIPS)) {
      return columns.get("source", "I32").size();
    }
    Consumer<Relationship> reader = makeRelationshipReader();
    List<String> types = selection.types();
    double scan = Statistics.count(tx, Statistics.RELATIONSHIPS, null);
    double byType =
        types == null ? scan : COST_BY_TYPE * Statistics.count(tx, Statistics.RELATIONSHIPS, types);
    double share = selection.nodesByQuery() ? nodes.size / (statistics.nodeCount() + 1.0) : 1;
    if (COST_BY_NODE * (share * statistics.relationshipCount() + nodes.size)
        < Math.min(scan, byType)) {
      expand(reader);
    } else if (byType < scan) {
      types.forEach(
          type -> visitAll(tx.findRelationships(RelationshipType.withName(type)), reader));
    } else {
      visitAll(tx.getAllRelationships().iterator(), reader);
    }
    return relationshipIds.size();
  }

  /**
   * Adds the ids, fingerprints and ranks that the selection asks for, and returns all columns to
   * send.
   */
  Map<String, Column> finishColumns(Subgraph graph) {
    boolean isKept = selection.fingerprints() != null;
    if (isKept) {
      Fingerprints fingerprints = new Fingerprints(selection);
      fingerprints.addNodes(graph, nodes.size, columns, guard);
      if (selection.relationshipIds()) {
        fingerprints.addRelationships(graph, relationshipIds.size(), columns, guard);
      }
    }
    if (selection.sortKeys() != null) {
      NodeOrder.addRanks(graph, nodes.size, selection.sortKeys(), columns, guard);
    }
    Map<String, Column> all = new HashMap<>(columns.byName);
    if (selection.relationshipIds() && (isKept || rows.has(Queries.RELATIONSHIPS))) {
      all.put("relationship", relationshipIds);
    }
    return all;
  }

  private long[] findNodes() {
    Column found = new Column("I64", columns.memory);
    Consumer<Node> collectId = node -> found.next().putLong(node.getId());
    if (selection.labels() == null) {
      visitAll(tx.getAllNodes().iterator(), collectId);
    } else {
      selection.labels().forEach(label -> visitAll(tx.findNodes(Label.label(label)), collectId));
    }
    long[] ids = Nodes.sortIds(List.of(found), columns.memory);
    found.release();
    return ids;
  }

  private Nodes readNodes(long[] ids) {
    List<String> properties = new ArrayList<>(selection.nodeProperties());
    properties.removeAll(selection.queryProperties());
    List<Label> labels = selection.groupLabels().stream().map(Label::label).toList();
    var values = properties.stream().map(name -> columns.addProperty(name, selection)).toList();
    var groups = labels.stream().map(label -> columns.get("group:" + label.name(), "U8")).toList();
    Object[] stored = new Object[values.size()];
    byte[] flags = new byte[groups.size()];
    int size = 0;
    for (long id : ids) {
      guard.check();
      if (size > 0 && ids[size - 1] == id) {
        continue;
      }
      try {
        Node node = tx.getNodeById(id);
        Arrays.setAll(stored, i -> node.getProperty(properties.get(i), null));
        for (int i = 0; i < flags.length; i++) {
          flags[i] = toByte(node.hasLabel(labels.get(i)));
        }
      } catch (NotFoundException deleted) {
        continue;
      }
      for (int i = 0; i < stored.length; i++) {
        values.get(i).accept(stored[i]);
      }
      for (int i = 0; i < flags.length; i++) {
        groups.get(i).next().put(flags[i]);
      }
      ids[size++] = id;
    }
    return new Nodes(ids, size, columns.memory);
  }

  private Consumer<Relationship> makeRelationshipReader() {
    String property = selection.weightProperty();
    Set<String> types = selection.types() == null ? null : Set.copyOf(selection.types());
    Set<String> negativeTypes = Set.copyOf(selection.negativeTypes());
    Column sources = columns.get("source", "I32");
    Column targets = columns.get("target", "I32");
    Column weights = property == null ? null : columns.get("weight", "F64");
    Column negative = negativeTypes.isEmpty() ? null : columns.get("negative", "U8");
    return relationship -> {
      int source = nodes.position(relationship.getStartNodeId());
      int target = nodes.position(relationship.getEndNodeId());
      String type = types == null && negative == null ? null : relationship.getType().name();
      if (source < 0 || target < 0 || types != null && !types.contains(type)) {
        return;
      }
      if (weights != null) {
        double weight = Columns.toDouble(relationship.getProperty(property, null));
        weights.next().putDouble(weight);
      }
      if (negative != null) {
        negative.next().put(toByte(negativeTypes.contains(type)));
      }
      sources.next().putInt(source);
      targets.next().putInt(target);
      relationshipIds.next().putLong(relationship.getId());
    };
  }

  private void expand(Consumer<Relationship> reader) {
    List<String> names = selection.types() == null ? List.of() : selection.types();
    RelationshipType[] types =
        names.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    for (int position = 0; position < nodes.size; position++) {
      try {
        Node node = tx.getNodeById(nodes.id(position));
        var outgoing =
            types.length == 0
                ? node.getRelationships(Direction.OUTGOING)
                : node.getRelationships(Direction.OUTGOING, types);
        visitAll(outgoing.iterator(), reader);
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
  }

  /** Applies an action to each entity that still exists, and checks for termination as it goes. */
  private <T> void visitAll(ResourceIterator<T> entities, Consumer<T> action) {
    try (entities) {
      guard.check();
      for (int count = 1; entities.hasNext(); count++) {
        try {
          action.accept(entities.next());
        } catch (NotFoundException deleted) {
          guard.check();
        }
        if (count % 1024 == 0) {
          guard.check();
        }
      }
    }
  }

  private static byte toByte(boolean value) {
    return (byte) (value ? 1 : 0);
  }
}
