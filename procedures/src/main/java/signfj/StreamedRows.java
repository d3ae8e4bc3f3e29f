package signfj;

import com.google.gson.JsonArray;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import signfj.Tensors.Tensor;

/**
 * This class turns a reply into the rows of a {@code stream}. Each public field of a row gets the
 * reply's column of the same name, and {@code warnings} gets the headlines of its notices.
 */
record StreamedRows(Subgraph graph, Tensors reply) {
  /** Streams the rows as objects of this type, without those whose node or relationship is gone. */
  <T> Stream<T> stream(Class<T> type) {
    Field[] fields = type.getFields();
    List<String> warnings = listHeadlines(reply);
    return IntStream.range(0, reply.message.get("rowCount").getAsInt())
        .mapToObj(row -> fill(type, fields, row, warnings))
        .filter(Objects::nonNull);
  }

  /** Lists the headlines of a reply's notices. */
  static List<String> listHeadlines(Tensors reply) {
    var headlines = reply.message.getAsJsonObject("notices").get("headlines");
    return List.of(Json.GSON.fromJson(headlines, String[].class));
  }

  private <T> T fill(Class<T> type, Field[] fields, int row, List<String> warnings) {
    try {
      T filled = type.getConstructor().newInstance();
      for (Field field : fields) {
        String name = field.getName();
        field.set(
            filled, "warnings".equals(name) ? warnings : readCell(field.getType(), name, row));
      }
      return filled;
    } catch (NotFoundException deleted) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads one cell. Texts travel as JSON, and NaN stands for null in a column that allows it. */
  private Object readCell(Class<?> type, String name, int row) {
    Tensor column = reply.arrays.get(name);
    if (column == null) {
      JsonArray plain = reply.message.getAsJsonObject("plain").getAsJsonArray(name);
      return Json.GSON.fromJson(plain.get(row), type);
    } else if (type == double.class) {
      return column.getDouble(row);
    } else if (type == Double.class) {
      return Double.isNaN(column.getDouble(row)) ? null : column.getDouble(row);
    } else if (type == long.class) {
      return column.getLong(row);
    } else if (type == boolean.class) {
      return column.getLong(row) != 0;
    } else if (type == Node.class) {
      return graph.node(column.getLong(row));
    } else if (type == Relationship.class) {
      return graph.relationship(column.getLong(row));
    }
    int first = row * column.width();
    return IntStream.range(first, first + column.width()).mapToObj(column::getDouble).toList();
  }
}
