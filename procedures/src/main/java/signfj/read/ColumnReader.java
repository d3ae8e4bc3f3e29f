package signfj.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.kept.Fingerprints;
import signfj.result.Subgraph;
import signfj.wire.Column;

/**
 * This class reads a selection into columns. It skips what others delete meanwhile. It uses long
 * ids, which are deprecated but twice as fast as element ids.
 */
@SuppressWarnings("removal")
public final class ColumnReader {
  private static final int MAX_SINGLE_LOOKUPS = 3;

  public final Columns columns;
  public final Nodes nodes;
  public final Column relationshipIds;

  private final Transaction tx;
  private final Selection selection;
  private final TerminationGuard guard;
  private final QueryRows rows;

  /** Runs the selection's queries, if it has any, and reads the selected nodes. */
  public ColumnReader(
      Transaction tx,
      Selection selection,
      Queries queries,
      TerminationGuard guard,
      ProcedureMemoryTracker memory) {
    this.tx = tx;
    this.selection = selection;
    this.guard = guard;
    columns = new Columns(memory);
    relationshipIds = columns.get(RelationshipReader.IDS, "I64");
    rows = new QueryRows(queries, selection, columns);
    nodes = readNodes(selectNodes());
    rows.convertToPositions(nodes, relationshipIds);
  }

  /** Reads the relationships, on several threads if {@code parallel} has begun, and counts them. */
  public long readRelationships(Statistics statistics, ParallelRead parallel) {
    if (!rows.has(Queries.RELATIONSHIPS)) {
      var access = RelationshipReader.chooseAccess(tx, selection, nodes.size, statistics);
      if (selection.readConcurrency() > 1) {
        parallel.read(selection, nodes, access, columns);
      } else {
        new RelationshipReader(selection, nodes, columns).read(tx, access, guard, part -> true);
      }
    }
    return columns.get("source", "I32").size();
  }

  /**
   * Adds the ids, fingerprints and ranks that the selection asks for, and returns all columns to
   * send.
   */
  public Map<String, Column> finishColumns() {
    Subgraph graph = viewIn(tx);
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
    if (!selection.relationshipIds() || !isKept && !rows.has(Queries.RELATIONSHIPS)) {
      all.remove(RelationshipReader.IDS);
    }
    return all;
  }

  /** Returns what was read, as the nodes and relationships of a transaction. */
  public Subgraph viewIn(Transaction transaction) {
    return new Subgraph(
        transaction, position -> nodes.id((int) position), relationshipIds::getLong);
  }

  private long[] selectNodes() {
    if (!selection.votes()) {
      return selection.nodesByQuery() ? Nodes.sortIds(rows.nodeIds(), columns.memory) : findNodes();
    }
    long[] voters = null;
    if (selection.labels() != null) {
      voters = findNodes();
    } else if (rows.has(Queries.NODES)) {
      voters = Nodes.sortIds(rows.nodeIds(), columns.memory);
    }
    Column found = new Column("I64", columns.memory);
    List<Column> all = new ArrayList<>(List.of(found));
    if (voters != null) {
      Arrays.stream(voters).forEach(id -> found.next().putLong(id));
    }
    if (!rows.has(Queries.RELATIONSHIPS)) {
      findVoteEnds(voters, found);
    } else if (voters == null) {
      all.addAll(rows.nodeIds());
    } else {
      all.add(rows.targetIds());
    }
    long[] ids = Nodes.sortIds(all, columns.memory);
    found.release();
    return ids;
  }

  /**
   * Appends the ids of the items of these voters or, if they are null, of both ends of all votes.
   */
  private void findVoteEnds(long[] voters, Column found) {
    Consumer<Relationship> collect =
        vote -> {
          found.next().putLong(vote.getEndNodeId());
          if (voters == null) {
            found.next().putLong(vote.getStartNodeId());
          }
        };
    List<String> names = selection.types() == null ? List.of() : selection.types();
    var types = names.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    if (voters != null) {
      for (long id : voters) {
        try {
          Entities.visitOutgoing(tx.getNodeById(id), types, guard, collect);
        } catch (NotFoundException deleted) {
          guard.check();
        }
      }
    } else if (names.isEmpty()) {
      Entities.visitAll(tx.getAllRelationships().iterator(), guard, collect);
    } else {
      Arrays.stream(types)
          .forEach(it -> Entities.visitAll(tx.findRelationships(it), guard, collect));
    }
  }

  private long[] findNodes() {
    Column found = new Column("I64", columns.memory);
    Consumer<Node> collectId = node -> found.next().putLong(node.getId());
    if (selection.labels() == null) {
      Entities.visitAll(tx.getAllNodes().iterator(), guard, collectId);
    } else {
      selection
          .labels()
          .forEach(label -> Entities.visitAll(tx.findNodes(Label.label(label)), guard, collectId));
    }
    long[] ids = Nodes.sortIds(List.of(found), columns.memory);
    found.release();
    return ids;
  }

  /** Reads properties into {@code stored}. Each single lookup walks along all that the node has. */
  private static void readProperties(Node node, String[] names, Object[] stored) {
    if (names.length <= MAX_SINGLE_LOOKUPS) {
      Arrays.setAll(stored, i -> node.getProperty(names[i], null));
    } else {
      Map<String, Object> found = node.getProperties(names);
      Arrays.setAll(stored, i -> found.get(names[i]));
    }
  }

  private Nodes readNodes(long[] ids) {
    List<String> properties = new ArrayList<>(selection.nodeProperties());
    properties.removeAll(selection.queryProperties());
    List<Label> labels = selection.groupLabels().stream().map(Label::label).toList();
    List<Consumer<Object>> values = new ArrayList<>();
    properties.forEach(name -> values.add(columns.addProperty(name, selection)));
    var groups = labels.stream().map(label -> columns.get("group:" + label.name(), "U8")).toList();
    if (selection.votes() && selection.timeProperty() != null) {
      properties.add(selection.timeProperty());
      values.add(Times.addTo(columns, "node:"));
    }
    String[] names = properties.toArray(String[]::new);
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
        readProperties(node, names, stored);
        for (int i = 0; i < flags.length; i++) {
          flags[i] = Columns.toByte(node.hasLabel(labels.get(i)));
        }
        if (Arrays.asList(stored).contains(null)) {
          // One that another client has just deleted seems to have no properties. This throws then.
          tx.getNodeById(id);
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
}
