package signfj;

import com.google.gson.JsonArray;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import signfj.Tensors.Tensor;

/** The rows of a {@code stream}: each public field gets the reply's column of its name. */
record StreamedRows(Subgraph graph, Tensors reply) {
  <T> Stream<T> as(Class<T> type) {
    Field[] fields = type.getFields();
    return IntStream.range(0, reply.message.get("rowCount").getAsInt())
        .mapToObj(row -> fill(type, fields, row))
        .filter(Objects::nonNull);
  }

  private <T> T fill(Class<T> type, Field[] fields, int row) {
    try {
      T filled = type.getConstructor().newInstance();
      for (Field field : fields) {
        field.set(filled, value(field.getType(), field.getName(), row));
      }
      return filled;
    } catch (NotFoundException deleted) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Texts travel as JSON. In a column that may be null, NaN stands for that. */
  private Object value(Class<?> type, String name, int row) {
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
