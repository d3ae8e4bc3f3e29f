package signfj;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.ToNumberPolicy;
import java.lang.reflect.Array;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;

/** Turns Cypher values into ones that JSON can hold. */
final class Json {
  static final Gson GSON =
      new GsonBuilder()
          .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
          .serializeSpecialFloatingPointValues()
          .serializeNulls()
          .registerTypeAdapter(
              ZonedDateTime.class,
              (JsonDeserializer<ZonedDateTime>)
                  (json, type, context) -> ZonedDateTime.parse(json.getAsString()))
          .create();

  private static final int DEPTH = 8;
  private static final int VALUES = 100_000;
  private static final int SAMPLE = 6;
  private static final int SAMPLE_TEXT = 100;

  private int count;

  /** Marks a value that JSON has no type for, so that service/parameters.py can restore it. */
  private String tag = "";

  private Json() {}

  /** The limits are the service's own, applied here before a large value is copied. */
  static Object configuration(Map<String, Object> configuration) {
    return new Json().plain(configuration, 0);
  }

  /** A job runs its queries elsewhere, so their parameters must keep their types. */
  static Object forJob(Map<String, Object> configuration) {
    Json json = new Json();
    Map<String, Object> copy = new LinkedHashMap<>();
    if (configuration != null) {
      configuration.forEach(
          (key, value) -> {
            json.tag = "parameters".equals(key) ? "\0" : "";
            copy.put(key, json.plain(value, 1));
          });
    }
    return copy;
  }

  /** Enough of a stored value to show it in a message. */
  static Object sample(Object value) {
    if (value instanceof String text && text.codePointCount(0, text.length()) > SAMPLE_TEXT) {
      return text.substring(0, text.offsetByCodePoints(0, SAMPLE_TEXT));
    }
    if (value != null && value.getClass().isArray()) {
      return items(value, SAMPLE).stream().map(Json::sample).toList();
    }
    if (value instanceof List<?> list) {
      return list.stream().limit(SAMPLE).map(Json::sample).toList();
    }
    return new Json().plain(value, 0);
  }

  private Object plain(Object value, int depth) {
    if (depth > DEPTH || count++ > VALUES) {
      throw new Failure(
          "A configuration holds at most 100,000 values, nested at most 8 deep. Make it smaller.");
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, plain(item, depth + 1)));
      return copy;
    }
    if (value instanceof Iterable<?> list) {
      List<Object> copy = new ArrayList<>();
      list.forEach(item -> copy.add(plain(item, depth + 1)));
      return copy;
    }
    if (value instanceof Node node && tag.isEmpty()) {
      return node.getElementId();
    }
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return value;
    }
    if (value instanceof String || value instanceof Character) {
      return value.toString();
    }
    if (value.getClass().isArray()) {
      return plain(items(value, VALUES + 1), depth);
    }
    return Map.of(tag + value.getClass().getSimpleName(), value.toString());
  }

  static List<Object> items(Object array, int most) {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < Math.min(Array.getLength(array), most); i++) {
      items.add(Array.get(array, i));
    }
    return items;
  }
}
