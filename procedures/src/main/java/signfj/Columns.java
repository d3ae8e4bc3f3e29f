package signfj;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** The columns to send, by name, and the texts that their codes stand for. */
final class Columns {
  private static final int MAX_TEXTS = 1000;
  private static final int MAX_TEXT_LENGTH = 1000;
  private static final int NOT_TEXT = -1;
  private static final int OTHER_TEXT = -2;

  final Map<String, Column> named = new HashMap<>();
  final ProcedureMemoryTracker memory;

  private final Map<String, Map<String, Integer>> codes = new HashMap<>();

  Columns(ProcedureMemoryTracker memory) {
    this.memory = memory;
  }

  Column get(String name, String dtype) {
    return named.computeIfAbsent(name, unused -> new Column(dtype, memory));
  }

  /** Takes a node's value of this property: as a number and, if that is asked for, as a word. */
  Consumer<Object> property(String name, Selection selection) {
    Column numbers = get("value:" + name, "F64");
    Consumer<Object> asNumber = value -> numbers.next().putDouble(number(value));
    return selection.textProperties().contains(name)
        ? asNumber.andThen(words("word:" + name))
        : asNumber;
  }

  /** Codes texts and booleans as Words in graph/columns.py does. */
  Consumer<Object> words(String name) {
    Column column = get(name, "I32");
    Map<String, Integer> known = codes.computeIfAbsent(name, unused -> new LinkedHashMap<>());
    return value -> {
      int code = NOT_TEXT;
      if (value instanceof String || value instanceof Character || value instanceof Boolean) {
        String text = value.toString();
        if (known.size() < MAX_TEXTS && text.codePointCount(0, text.length()) <= MAX_TEXT_LENGTH) {
          known.putIfAbsent(text, known.size());
        }
        code = known.getOrDefault(text, OTHER_TEXT);
      }
      column.next().putInt(code);
    };
  }

  Map<String, List<String>> texts() {
    Map<String, List<String>> texts = new HashMap<>();
    codes.forEach((name, known) -> texts.put(name, new ArrayList<>(known.keySet())));
    return texts;
  }

  /** Gives NaN for null, NaN and empty text, and infinity for what is not a finite number. */
  static double number(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    boolean blank = value instanceof String text && text.chars().allMatch(c -> c == ' ');
    return value == null || blank ? Double.NaN : Double.POSITIVE_INFINITY;
  }
}
