package signfj.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.wire.Column;
import signfj.wire.Json;

/** This class collects the columns to send by name, and the texts that their codes stand for. */
public final class Columns {
  private static final int MAX_TEXTS = 1000;
  private static final int MAX_TEXT_LENGTH = 1000;
  private static final int MAX_LIST_CHARACTERS = 8_000_000;
  private static final String LIST_MARK = "\0";
  private static final int NOT_TEXT = -1;
  private static final int OTHER_TEXT = -2;

  final Map<String, Column> byName = new HashMap<>();
  public final ProcedureMemoryTracker memory;

  private final Map<String, Map<String, Integer>> codes = new HashMap<>();

  /** Makes an empty collection whose columns count against {@code memory}. */
  public Columns(ProcedureMemoryTracker memory) {
    this.memory = memory;
  }

  /** Returns the column of this name, which is created if there is none yet. */
  public Column get(String name, String dtype) {
    return byName.computeIfAbsent(name, unused -> new Column(dtype, memory));
  }

  /**
   * Adds the columns of a node property, and returns a consumer that appends one value to them: as
   * a number and, if the selection asks for it, as text.
   */
  Consumer<Object> addProperty(String name, Selection selection) {
    Column numbers = get("value:" + name, "F64");
    Consumer<Object> asNumber = value -> numbers.next().putDouble(toDouble(value));
    return selection.textProperties().contains(name)
        ? asNumber.andThen(addTextColumn("word:" + name))
        : asNumber;
  }

  /**
   * Adds a text column, and returns a consumer that appends one value's code to it. Texts, booleans
   * and lists are coded as by {@code TextColumn} in graph/columns.py.
   */
  public Consumer<Object> addTextColumn(String name) {
    Column column = get(name, "I32");
    Map<String, Integer> known = codes.computeIfAbsent(name, unused -> new LinkedHashMap<>());
    long[] textCount = {0};
    long[] listCharacters = {0};
    return value -> {
      String text = toText(value);
      if (text != null && !known.containsKey(text)) {
        boolean fits;
        if (text.startsWith(LIST_MARK)) {
          listCharacters[0] += text.length();
          fits = listCharacters[0] <= MAX_LIST_CHARACTERS;
        } else {
          fits =
              textCount[0] < MAX_TEXTS && text.codePointCount(0, text.length()) <= MAX_TEXT_LENGTH;
          textCount[0] += toByte(fits);
        }
        if (fits) {
          known.put(text, known.size());
        }
      }
      column.next().putInt(text == null ? NOT_TEXT : known.getOrDefault(text, OTHER_TEXT));
    };
  }

  private static String toText(Object value) {
    if (value instanceof String || value instanceof Character || value instanceof Boolean) {
      return value.toString().startsWith(LIST_MARK) ? null : value.toString();
    }
    boolean isArray = value != null && value.getClass().isArray();
    Object listed = isArray ? Json.listItems(value, MAX_LIST_CHARACTERS) : value;
    return listed instanceof List<?> items && items.stream().allMatch(Columns::isPlain)
        ? LIST_MARK + Json.GSON.toJson(items)
        : null;
  }

  private static boolean isPlain(Object item) {
    return item == null
        || item instanceof String
        || item instanceof Character
        || item instanceof Number
        || item instanceof Boolean;
  }

  /** Returns the texts of each text column, in the order of their codes. */
  public Map<String, List<String>> listTexts() {
    Map<String, List<String>> texts = new HashMap<>();
    codes.forEach((name, known) -> texts.put(name, new ArrayList<>(known.keySet())));
    return texts;
  }

  /** Converts a flag for a column of type U8. */
  static byte toByte(boolean value) {
    return (byte) (value ? 1 : 0);
  }

  /**
   * Converts a stored value to a double. Null and blank text give NaN, which means missing.
   * Anything else that is not a number gives infinity.
   */
  public static double toDouble(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    boolean blank = value instanceof String text && text.chars().allMatch(c -> c == ' ');
    return value == null || blank ? Double.NaN : Double.POSITIVE_INFINITY;
  }
}
