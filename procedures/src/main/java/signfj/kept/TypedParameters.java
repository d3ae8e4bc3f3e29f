package signfj.kept;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import signfj.wire.Failure;
import signfj.wire.Json;

/**
 * This class restores the types of the parameters that a kept graph was projected with, such as
 * dates. service/parameters.py does the same for a job.
 */
public record TypedParameters(Transaction tx) {
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "LocalDate", "date",
          "LocalDateTime", "localdatetime",
          "ZonedDateTime", "datetime",
          "LocalTime", "localtime",
          "OffsetTime", "time",
          "DurationValue", "duration");

  /** Undoes {@link Json#convertParameters}. */
  public Object restore(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(this::restore).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    Map<Object, Object> restored = new HashMap<>();
    for (var entry : map.entrySet()) {
      String key = entry.getKey().toString();
      if (key.startsWith(Json.TAG)) {
        return parse(key.substring(Json.TAG.length()), entry.getValue());
      }
      restored.put(key, restore(entry.getValue()));
    }
    return restored;
  }

  private Object parse(String javaClass, Object text) {
    if (!FUNCTIONS.containsKey(javaClass)) {
      throw new Failure(
          "A kept graph does not remember a node, a relationship, a path or a point among its"
              + " `parameters`. Pass that parameter again, as in {parameters: {name: value}}.");
    }
    String query = "RETURN %s($text) AS value".formatted(FUNCTIONS.get(javaClass));
    try (Result result = tx.execute(query, Map.of("text", text))) {
      return result.next().get("value");
    }
  }
}
