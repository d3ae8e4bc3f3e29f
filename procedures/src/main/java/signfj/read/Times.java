package signfj.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import signfj.wire.Column;

/** This class appends stored times to two columns, by the rules of graph/time/values.py. */
final class Times implements Consumer<Object> {
  private static final byte NO_TIME = 0;
  private static final byte PLAIN_NUMBER = 1;
  private static final byte INSTANT = 2;
  private static final byte UNREADABLE = 3;

  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d)(?:[-/](\\d\\d)(?:[T ](\\d\\d):(\\d\\d)"
              + "(?::(\\d\\d)(?:\\.(\\d{1,3})\\d*)?)?"
              + " ?(?:Z|UTC|([+-])(\\d\\d):?(\\d\\d)?)?(?:\\[.+\\])?)?)?");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d+)?");

  final Column values;
  final Column kinds;

  Times(Column values, Column kinds) {
    this.values = values;
    this.kinds = kinds;
  }

  /** Makes the columns "time" and "timeKind", each after {@code prefix}. */
  static Times addTo(Columns columns, String prefix) {
    return new Times(columns.get(prefix + "time", "F64"), columns.get(prefix + "timeKind", "U8"));
  }

  @Override
  public void accept(Object stored) {
    Object value = stored instanceof String text ? parse(text.trim()) : stored;
    if (value instanceof Number number && !Double.isInfinite(number.doubleValue())) {
      add(number.doubleValue(), Double.isNaN(number.doubleValue()) ? NO_TIME : PLAIN_NUMBER);
    } else if (value instanceof LocalDate day) {
      accept(day.atStartOfDay());
    } else if (value instanceof LocalDateTime moment) {
      accept(moment.atZone(ZoneOffset.UTC));
    } else if (value instanceof OffsetDateTime moment) {
      accept(moment.toZonedDateTime());
    } else if (value instanceof ZonedDateTime moment) {
      add(moment.toEpochSecond() * 1000.0 + moment.getNano() / 1_000_000, INSTANT);
    } else {
      add(Double.NaN, value == null ? NO_TIME : UNREADABLE);
    }
  }

  private void add(double value, byte kind) {
    values.next().putDouble(value);
    kinds.next().put(kind);
  }

  /** Returns the number or the time that a text spells, null if it is empty, or else the text. */
  private static Object parse(String text) {
    if (NUMBER.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    Matcher found = ISO.matcher(text);
    if (!found.matches()) {
      return text.isEmpty() ? null : text;
    }
    try {
      int millis = Integer.parseInt((Objects.toString(found.group(7), "") + "000").substring(0, 3));
      long offset =
          (60L * read(found, 9, 0) + read(found, 10, 0)) * ("-".equals(found.group(8)) ? -1 : 1);
      return LocalDate.of(read(found, 1, 0), read(found, 2, 0), read(found, 3, 1))
          .atTime(read(found, 4, 0), read(found, 5, 0), read(found, 6, 0), millis * 1_000_000)
          .minusMinutes(offset);
    } catch (DateTimeException noSuchDay) {
      return text;
    }
  }

  private static int read(Matcher found, int group, int absent) {
    return found.group(group) == null ? absent : Integer.parseInt(found.group(group));
  }
}
