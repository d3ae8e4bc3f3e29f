package signfj.wire;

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

/** This class converts Cypher values into ones that JSON can hold. */
public final class Json {
  public static final Gson GSON =
      new GsonBuilder()
          .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
          .serializeSpecialFloatingPointValues()
          .serializeNulls()
          .registerTypeAdapter(
              ZonedDateTime.class,
              (JsonDeserializer<ZonedDateTime>)
                  (json, type, context) -> ZonedDateTime.parse(json.getAsString()))
          .create();

  /** This prefix marks a value that JSON has no type for, so that it can be restored. */
  public static final String TAG = "\0";

  private static final int MAX_DEPTH = 8;
  private static final int MAX_VALUES = 100_000;
  private static final int SAMPLE_ITEMS = 6;
  private static final int SAMPLE_CHARACTERS = 100;

  private int count;
  private String tag = "";

  private Json() {}

  /**
   * Converts a call's configuration, in which a node becomes its element id. The limits on size and
   * depth are the service's own, applied here before a large value is copied.
   */
  public static Object convertConfiguration(Map<String, Object> configuration) {
    return new Json().convert(configuration, 0);
  }

  /**
   * Converts a job's configuration. A job runs its queries elsewhere, so their parameters are
   * tagged with their types.
   */
  public static Object convertJobConfiguration(Map<String, Object> configuration) {
    Json json = new Json();
    Map<String, Object> copy = new LinkedHashMap<>();
    if (configuration != null) {
      configuration.forEach(
          (key, value) -> {
            json.tag = "parameters".equals(key) ? TAG : "";
            copy.put(key, json.convert(value, 1));
          });
    }
    return copy;
  }

  /** Converts a query's parameters, tagged with their types, so that they can be restored. */
  public static Object convertParameters(Object parameters) {
    Json json = new Json();
    json.tag = TAG;
    return json.convert(parameters, 1);
  }

  /** Converts just enough of a stored value to show it in a message. */
  public static Object sample(Object value) {
    if (value instanceof String text && text.codePointCount(0, text.length()) > SAMPLE_CHARACTERS) {
      return text.substring(0, text.offsetByCodePoints(0, SAMPLE_CHARACTERS));
    }
    if (value != null && value.getClass().isArray()) {
      return listItems(value, SAMPLE_ITEMS).stream().map(Json::sample).toList();
    }
    if (value instanceof List<?> list) {
      return list.stream().limit(SAMPLE_ITEMS).map(Json::sample).toList();
    }
    return new Json().convert(value, 0);
  }

  private Object convert(Object value, int depth) {
    if (depth > MAX_DEPTH || count++ > MAX_VALUES) {
      throw new Failure(
          "A configuration holds at most 100,000 values, nested at most 8 deep. Make it smaller.");
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, convert(item, depth + 1)));
      return copy;
    }
    if (value instanceof Iterable<?> list) {
      List<Object> copy = new ArrayList<>();
      list.forEach(item -> copy.add(convert(item, depth + 1)));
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
      return convert(listItems(value, MAX_VALUES + 1), depth);
    }
    return Map.of(tag + value.getClass().getSimpleName(), value.toString());
  }

  /** Copies at most {@code limit} items of an array of any type into a list. */
  public static List<Object> listItems(Object array, int limit) {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < Math.min(Array.getLength(array), limit); i++) {
      items.add(Array.get(array, i));
    }
    return items;
  }
}
