package signfj.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.wire.Column;

/** This class collects the columns to send by name, and the texts that their codes stand for. */
public final class Columns {
  final Map<String, Column> byName = new HashMap<>();
  public final ProcedureMemoryTracker memory;

  final LongConsumer counter;
  private final Map<String, TextCoder> coders;

  /** Makes an empty collection whose columns count against {@code memory}. */
  public Columns(ProcedureMemoryTracker memory) {
    this.memory = memory;
    counter = bytes -> Column.count(memory, bytes);
    coders = new HashMap<>();
  }

  /**
   * Makes an empty collection for another thread, which gives each text the same code and tells
   * {@code counter} of its bytes.
   */
  Columns(Columns shared, LongConsumer counter) {
    memory = shared.memory;
    this.counter = counter;
    coders = shared.coders;
  }

  /** Returns the column of this name, which is created if there is none yet. */
  public Column get(String name, String dtype) {
    return byName.computeIfAbsent(name, unused -> new Column(dtype, counter));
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

  /** Adds a text column, and returns a consumer that appends one value's code to it. */
  public Consumer<Object> addTextColumn(String name) {
    Column column = get(name, "I32");
    TextCoder coder = coders.computeIfAbsent(name, unused -> new TextCoder());
    return value -> column.next().putInt(coder.encode(value));
  }

  /** Returns the texts of each text column, in the order of their codes. */
  public Map<String, List<String>> listTexts() {
    Map<String, List<String>> texts = new HashMap<>();
    coders.forEach((name, coder) -> texts.put(name, coder.listTexts()));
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
