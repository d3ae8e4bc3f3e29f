package signfj;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result.ResultRow;

/** The rows of a selection's queries. They hold ids until the selected nodes are known. */
@SuppressWarnings("removal")
final class QueryRows {
  private final Queries queries;
  private final Selection selection;
  private final Columns columns;
  private final Column listed;
  private final Column sources;
  private final Column targets;
  private final Column weights;
  private final Column relationships;

  QueryRows(Queries queries, Selection selection, Columns columns) {
    this.queries = queries;
    this.selection = selection;
    this.columns = columns;
    listed = new Column("I64", columns.memory);
    sources = new Column("I64", columns.memory);
    targets = new Column("I64", columns.memory);
    weights = new Column("F64", columns.memory);
    relationships = new Column("I64", columns.memory);
    if (has(Queries.NODES)) {
      readNodes();
    }
    if (has(Queries.RELATIONSHIPS)) {
      queries.each(Queries.RELATIONSHIPS, selection.maxRows(), this::readRelationship);
    }
  }

  boolean has(String key) {
    return selection.queries().containsKey(key);
  }

  /** The columns whose ids are those of the selected nodes, unless labels select them. */
  List<Column> nodeIds() {
    return has(Queries.NODES) ? List.of(listed) : List.of(sources, targets);
  }

  /** Turns ids into positions, and leaves out the edges that have an end elsewhere. */
  void place(Nodes nodes, Column relationshipIds) {
    if (has(Queries.NODES)) {
      Column positions = columns.get("node", "I32");
      for (long row = 0; row < listed.size(); row++) {
        positions.next().putInt(nodes.position(listed.getLong(row)));
      }
    }
    if (has(Queries.RELATIONSHIPS)) {
      placeRelationships(nodes, relationshipIds);
    }
    List.of(listed, sources, targets, weights, relationships).forEach(Column::release);
  }

  private void placeRelationships(Nodes nodes, Column relationshipIds) {
    Column from = columns.get("source", "I32");
    Column to = columns.get("target", "I32");
    Column weight = columns.get("weight", "F64");
    Column rows = columns.get("row", "I32");
    for (int row = 0; row < sources.size(); row++) {
      int source = nodes.position(sources.getLong(row));
      int target = nodes.position(targets.getLong(row));
      if (source >= 0 && target >= 0) {
        from.next().putInt(source);
        to.next().putInt(target);
        weight.next().putLong(weights.getLong(row));
        rows.next().putInt(row);
        if (selection.relationshipIds()) {
          relationshipIds.next().putLong(relationships.getLong(row));
        }
      }
    }
  }

  private void readNodes() {
    List<Consumer<ResultRow>> readers = new ArrayList<>();
    readers.add(row -> readNode(row.get("node"), "node", listed));
    for (String name : selection.queryProperties()) {
      Consumer<Object> column = columns.property(name, selection);
      readers.add(row -> column.accept(row.get(name)));
    }
    queries.each(Queries.NODES, selection.maxRows(), row -> readers.forEach(r -> r.accept(row)));
  }

  private void readRelationship(ResultRow row) {
    boolean whole = readEnd(row, "source", sources) & readEnd(row, "target", targets);
    if (!whole) {
      queries.nullEnds++;
    }
    Object weight = row.get("weight");
    double number = Columns.number(weight);
    weights.next().putDouble(number);
    if (Double.isInfinite(number)) {
      queries.mistyped("weight", weight);
    }
    if (selection.relationshipIds()) {
      long id = row.get("relationship") instanceof Relationship found ? found.getId() : -1;
      relationships.next().putLong(Math.max(id, -1));
    }
  }

  /** Returns false for an end that is null, as OPTIONAL MATCH leaves it. */
  private boolean readEnd(ResultRow row, String column, Column ids) {
    Object value = row.get(column);
    if (value == null) {
      ids.next().putLong(Nodes.NONE);
    } else {
      readNode(value, column, ids);
    }
    return value != null;
  }

  /** A negative id is that of a virtual node. */
  private void readNode(Object value, String column, Column ids) {
    if (value instanceof Node node && node.getId() >= 0) {
      ids.next().putLong(node.getId());
    } else {
      queries.mistyped(column, value instanceof Node ? "virtual" : value);
    }
  }
}
