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
 * Reads a selection into columns, in the caller's transaction. It passes over what others delete
 * meanwhile. The long ids are deprecated, but twice as fast as element ids.
 */
@SuppressWarnings("removal")
final class ColumnReader {
  /** What one relationship costs when found by type or from its node, if a scan costs 1. */
  private static final double BY_TYPE = 1.5;

  private static final double BY_NODE = 3;

  final Columns columns;
  final Nodes nodes;
  final Column relationshipIds;

  private final Transaction tx;
  private final Selection selection;
  private final TerminationGuard guard;
  private final QueryRows rows;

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
        readNodes(selection.nodesByQuery() ? Nodes.sorted(rows.nodeIds(), memory) : findNodes());
    rows.place(nodes, relationshipIds);
  }

  /** Reads the relationships in the cheapest way for the counts, and tells how many there are. */
  long readRelationships(Statistics statistics) {
    if (rows.has(Queries.RELATIONSHIPS)) {
      return columns.get("source", "I32").size();
    }
    Consumer<Relationship> reader = relationshipReader();
    List<String> types = selection.types();
    double scan = Statistics.count(tx, Statistics.RELATIONSHIPS, null);
    double byType =
        types == null ? scan : BY_TYPE * Statistics.count(tx, Statistics.RELATIONSHIPS, types);
    double share = selection.nodesByQuery() ? nodes.size / (statistics.nodeCount() + 1.0) : 1;
    if (BY_NODE * (share * statistics.relationshipCount() + nodes.size) < Math.min(scan, byType)) {
      expand(reader);
    } else if (byType < scan) {
      types.forEach(type -> each(tx.findRelationships(RelationshipType.withName(type)), reader));
    } else {
      each(tx.getAllRelationships().iterator(), reader);
    }
    return relationshipIds.size();
  }

  /** All columns to send, with the ids and the fingerprints if the service has a use for them. */
  Map<String, Column> identified(Subgraph graph) {
    boolean keeping = selection.fingerprints() != null;
    if (keeping) {
      Fingerprints fingerprints = new Fingerprints(selection);
      fingerprints.addNodes(graph, nodes.size, columns, guard);
      if (selection.relationshipIds()) {
        fingerprints.addRelationships(graph, relationshipIds.size(), columns, guard);
      }
    }
    if (selection.sortKeys() != null) {
      NodeOrder.add(graph, nodes.size, selection.sortKeys(), columns, guard);
    }
    Map<String, Column> all = new HashMap<>(columns.named);
    if (selection.relationshipIds() && (keeping || rows.has(Queries.RELATIONSHIPS))) {
      all.put("relationship", relationshipIds);
    }
    return all;
  }

  private long[] findNodes() {
    Column found = new Column("I64", columns.memory);
    Consumer<Node> note = node -> found.next().putLong(node.getId());
    if (selection.labels() == null) {
      each(tx.getAllNodes().iterator(), note);
    } else {
      selection.labels().forEach(label -> each(tx.findNodes(Label.label(label)), note));
    }
    long[] ids = Nodes.sorted(List.of(found), columns.memory);
    found.release();
    return ids;
  }

  private Nodes readNodes(long[] ids) {
    List<String> properties = new ArrayList<>(selection.nodeProperties());
    properties.removeAll(selection.queryProperties());
    List<Label> labels = selection.groupLabels().stream().map(Label::label).toList();
    var values = properties.stream().map(name -> columns.property(name, selection)).toList();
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
          flags[i] = flag(node.hasLabel(labels.get(i)));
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

  private Consumer<Relationship> relationshipReader() {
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
        double weight = Columns.number(relationship.getProperty(property, null));
        weights.next().putDouble(weight);
      }
      if (negative != null) {
        negative.next().put(flag(negativeTypes.contains(type)));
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
        each(outgoing.iterator(), reader);
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
  }

  private <T> void each(ResourceIterator<T> entities, Consumer<T> action) {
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

  private static byte flag(boolean value) {
    return (byte) (value ? 1 : 0);
  }
}
