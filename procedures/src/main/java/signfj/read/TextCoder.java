package signfj.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import signfj.wire.Json;

/**
 * This class gives codes to texts, booleans and lists, as {@code TextCoder} in graph/columns.py
 * does. The threads of a read may share it.
 */
final class TextCoder {
  private static final int MAX_TEXTS = 1000;
  private static final int MAX_TEXT_LENGTH = 1000;
  private static final int MAX_LIST_CHARACTERS = 8_000_000;
  private static final String LIST_MARK = "\0";
  private static final int NOT_TEXT = -1;
  private static final int OTHER_TEXT = -2;

  private final Map<String, Integer> known = new LinkedHashMap<>();
  private int textCount;
  private long listCharacters;

  int encode(Object value) {
    String text = toText(value);
    return text == null ? NOT_TEXT : encodeText(text);
  }

  /** Returns the texts in the order of their codes. */
  List<String> listTexts() {
    return new ArrayList<>(known.keySet());
  }

  private synchronized int encodeText(String text) {
    Integer code = known.get(text);
    if (code != null) {
      return code;
    }
    if (text.startsWith(LIST_MARK)) {
      listCharacters += text.length();
      if (listCharacters > MAX_LIST_CHARACTERS) {
        return OTHER_TEXT;
      }
    } else if (textCount < MAX_TEXTS && text.codePointCount(0, text.length()) <= MAX_TEXT_LENGTH) {
      textCount++;
    } else {
      return OTHER_TEXT;
    }
    known.put(text, known.size());
    return known.size() - 1;
  }

  private static String toText(Object value) {
    if (value instanceof String || value instanceof Character || value instanceof Boolean) {
      return value.toString().startsWith(LIST_MARK) ? null : value.toString();
    }
    boolean isArray = value != null && value.getClass().isArray();
    Object listed = isArray ? Json.listItems(value, MAX_LIST_CHARACTERS) : value;
    return listed instanceof List<?> items && items.stream().allMatch(TextCoder::isPlain)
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
}
