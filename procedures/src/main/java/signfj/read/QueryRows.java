package signfj.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result.ResultRow;
import signfj.wire.Column;

/**
 * This class reads the rows of a selection's queries. It holds node ids until the selected nodes
 * are known, and then converts them to positions.
 */
@SuppressWarnings("removal")
final class QueryRows {
  private final Queries queries;
  private final Selection selection;
  private final Columns columns;
  private final Column queryNodes;
  private final Column sources;
  private final Column targets;
  private final Column weights;
  private final Column relationships;

  /** This holds the words and the times of all rows, under the names by which they are sent. */
  private final Columns others;

  private final Consumer<Object> words;
  private final Times times;

  /** Runs the selection's queries, if it has any, and stores their rows. */
  QueryRows(Queries queries, Selection selection, Columns columns) {
    this.queries = queries;
    this.selection = selection;
    this.columns = columns;
    queryNodes = new Column("I64", columns.memory);
    sources = new Column("I64", columns.memory);
    targets = new Column("I64", columns.memory);
    weights = new Column("F64", columns.memory);
    relationships = new Column("I64", columns.memory);
    others = new Columns(columns, columns.counter);
    boolean byQuery = has(Queries.RELATIONSHIPS);
    words = byQuery && selection.weightWords() ? others.addTextColumn("weightWord") : null;
    times = selection.queryTimes() ? Times.addTo(others, "") : null;
    if (has(Queries.NODES)) {
      readNodes();
    }
    if (has(Queries.RELATIONSHIPS)) {
      queries.forEachRow(Queries.RELATIONSHIPS, selection.maxRows(), this::readRelationship);
    }
  }

  /** Tells whether the selection has the query of this key. */
  boolean has(String key) {
    return selection.queries().containsKey(key);
  }

  /** Returns the columns that hold the ids of the selected nodes, unless labels select them. */
  List<Column> nodeIds() {
    return has(Queries.NODES) ? List.of(queryNodes) : List.of(sources, targets);
  }

  /** Returns the column that holds the ids of the relationship query's targets. */
  Column targetIds() {
    return targets;
  }

  /**
   * Adds the rows to the columns to send, with positions in place of ids. A relationship is left
   * out if one of its ends is not selected.
   */
  void convertToPositions(Nodes nodes, Column relationshipIds) {
    if (has(Queries.NODES)) {
      Column positions = columns.get("node", "I32");
      for (long row = 0; row < queryNodes.size(); row++) {
        positions.next().putInt(nodes.position(queryNodes.getLong(row)));
      }
    }
    if (has(Queries.RELATIONSHIPS)) {
      convertRelationships(nodes, relationshipIds);
    }
    List.of(queryNodes, sources, targets, weights, relationships).forEach(Column::release);
    others.byName.values().forEach(Column::release);
  }

  private void convertRelationships(Nodes nodes, Column relationshipIds) {
    Column from = columns.get("source", "I32");
    Column to = columns.get("target", "I32");
    Column weight = columns.get("weight", "F64");
    Column rows = columns.get("row", "I32");
    others.byName.forEach((name, column) -> columns.get(name, column.dtype));
    for (int row = 0; row < sources.size(); row++) {
      int source = nodes.position(sources.getLong(row));
      int target = nodes.position(targets.getLong(row));
      if (source >= 0 && target >= 0) {
        from.next().putInt(source);
        to.next().putInt(target);
        weight.next().putLong(weights.getLong(row));
        rows.next().putInt(row);
        for (var other : others.byName.entrySet()) {
          columns.byName.get(other.getKey()).append(other.getValue(), row, row + 1L);
        }
        if (selection.relationshipIds()) {
          relationshipIds.next().putLong(relationships.getLong(row));
        }
      }
    }
  }

  private void readNodes() {
    List<Consumer<ResultRow>> readers = new ArrayList<>();
    readers.add(row -> readNode(row.get("node"), "node", queryNodes));
    for (String name : selection.queryProperties()) {
      Consumer<Object> column = columns.addProperty(name, selection);
      readers.add(row -> column.accept(row.get(name)));
    }
    queries.forEachRow(
        Queries.NODES, selection.maxRows(), row -> readers.forEach(r -> r.accept(row)));
  }

  private void readRelationship(ResultRow row) {
    boolean hasBothEnds = readEnd(row, "source", sources) & readEnd(row, "target", targets);
    if (!hasBothEnds) {
      queries.nullEnds++;
    }
    Object weight = row.get("weight");
    double number = Columns.toDouble(weight);
    weights.next().putDouble(number);
    if (words != null) {
      words.accept(weight);
    } else if (Double.isInfinite(number)) {
      queries.reportMistyped("weight", weight);
    }
    if (times != null) {
      times.accept(row.get("time"));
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

  /**
   * Appends a node's id. Any other value is an error, as is a virtual node, whose id is negative.
   */
  private void readNode(Object value, String column, Column ids) {
    if (value instanceof Node node && node.getId() >= 0) {
      ids.next().putLong(node.getId());
    } else {
      queries.reportMistyped(column, value instanceof Node ? "virtual" : value);
    }
  }
}
