package signfj.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import signfj.wire.Json;
import signfj.wire.Tensors;
import signfj.wire.Tensors.Tensor;

/**
 * This class turns a reply into the rows of a {@code stream}. Each public field of a row gets the
 * reply's column of the same name, and {@code warnings} gets the headlines of its notices.
 */
public record StreamedRows(Subgraph graph, Tensors reply) {
  /** This pairs a field with the function that gives its value in each row. */
  private record Cell(Field field, IntFunction<Object> reader) {}

  /** Streams the rows as objects of this type, without those whose node or relationship is gone. */
  public <T> Stream<T> stream(Class<T> type) {
    List<Cell> cells = Stream.of(type.getFields()).map(it -> new Cell(it, makeReader(it))).toList();
    try {
      Constructor<T> constructor = type.getConstructor();
      return IntStream.range(0, reply.message.get("rowCount").getAsInt())
          .mapToObj(row -> fill(constructor, cells, row))
          .filter(Objects::nonNull);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Lists the headlines of a reply's notices. */
  static List<String> listHeadlines(Tensors reply) {
    var headlines = reply.message.getAsJsonObject("notices").get("headlines");
    return List.of(Json.GSON.fromJson(headlines, String[].class));
  }

  private static <T> T fill(Constructor<T> constructor, List<Cell> cells, int row) {
    try {
      T filled = constructor.newInstance();
      for (Cell cell : cells) {
        cell.field.set(filled, cell.reader.apply(row));
      }
      return filled;
    } catch (NotFoundException deleted) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private List<Node> listNodes(JsonElement positions) {
    List<Node> nodes = new ArrayList<>();
    for (JsonElement position : positions.getAsJsonArray()) {
      try {
        nodes.add(graph.node(position.getAsLong()));
      } catch (NotFoundException deleted) {
        continue;
      }
    }
    return nodes;
  }

  /**
   * Texts and lists of nodes travel as JSON, and NaN stands for null in a column that allows it.
   */
  private IntFunction<Object> makeReader(Field field) {
    Class<?> type = field.getType();
    Tensor column = reply.arrays.get(field.getName());
    if ("warnings".equals(field.getName())) {
      List<String> warnings = listHeadlines(reply);
      return row -> warnings;
    } else if (column == null) {
      JsonArray plain = reply.message.getAsJsonObject("plain").getAsJsonArray(field.getName());
      if (field.getGenericType().getTypeName().endsWith("<" + Node.class.getName() + ">")) {
        return row -> plain.get(row).isJsonNull() ? null : listNodes(plain.get(row));
      }
      return row -> plain.get(row).isJsonNull() ? null : Json.GSON.fromJson(plain.get(row), type);
    } else if (type == Long.class) {
      return row -> Double.isNaN(column.getDouble(row)) ? null : (long) column.getDouble(row);
    } else if (type == double.class) {
      return column::getDouble;
    } else if (type == Double.class) {
      return row -> Double.isNaN(column.getDouble(row)) ? null : column.getDouble(row);
    } else if (type == long.class) {
      return column::getLong;
    } else if (type == boolean.class) {
      return row -> column.getLong(row) != 0;
    } else if (type == Node.class) {
      return row -> graph.node(column.getLong(row));
    } else if (type == Relationship.class) {
      return row -> graph.relationship(column.getLong(row));
    }
    int width = column.width();
    return row ->
        IntStream.range(row * width, (row + 1) * width).mapToObj(column::getDouble).toList();
  }
}
