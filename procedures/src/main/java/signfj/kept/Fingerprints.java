package signfj.kept;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.procedure.TerminationGuard;
import signfj.read.Columns;
import signfj.read.Selection;
import signfj.result.Subgraph;
import signfj.wire.Column;
import signfj.wire.Json;

/**
 * This class computes the fingerprints by which a kept graph recognises its nodes and
 * relationships, although Neo4j reuses ids. It must give the same numbers as graph/identities.py,
 * which explains the levels. The three lowest bits of a node's fingerprint hold its level.
 */
@SuppressWarnings("removal")
public final class Fingerprints {
  static final String SEPARATOR = "\0";

  private static final int LEVELS = 5;
  private static final int LEVEL_BITS = 7;
  private static final int FIRST_WITHOUT_KEYS = 3;
  private static final int LIST_ITEMS = 100;
  private static final int WORKING_BYTES = 48;
  private static final List<Class<?>> PRINTABLE =
      List.of(Temporal.class, TemporalAmount.class, Point.class, UUID.class);

  /**
   * Cypher and Java differ in how many zeros they give the seconds of a time, so these are removed.
   */
  private static final Pattern TRAILING_ZEROS =
      Pattern.compile(
          "(?<=\\d\\d:\\d\\d):00(?![.\\d])|(?<=\\d\\d:\\d\\d:\\d\\d)(\\.\\d*[1-9])0+(?!\\d)");

  private static final long MIXER = 0x1E3779B97F4A7C15L;

  private final Selection selection;
  private final MessageDigest sha256;

  /** These are the names of the properties that the first two levels read. */
  private final String[][] keys = new String[2][];

  private final Map<String, Long> types = new HashMap<>();
  private final Map<Object, Long> words = new HashMap<>();

  /**
   * These are the digests of a node's values, and of the names of the properties that hold them.
   */
  private record Digests(long values, long names) {}

  /** Prepares to fingerprint by the properties that the selection lists. */
  public Fingerprints(Selection selection) {
    this.selection = selection;
    Arrays.setAll(
        keys,
        level ->
            selection.fingerprints().stream()
                .limit(level + 1L)
                .flatMap(List::stream)
                .toArray(String[]::new));
    try {
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Adds the columns of the nodes' ids, fingerprints, labels, names and inputs. A deleted node gets
   * the fingerprint 0.
   */
  public void addNodes(Subgraph graph, int size, Columns columns, TerminationGuard guard) {
    Column ids = columns.get("id", "I64");
    Column fingerprints = columns.get("fingerprint", "I64");
    Consumer<Object> labelSets = columns.addTextColumn("labels");
    List<String> nameProperties = selection.nameProperties();
    List<Column> names =
        nameProperties.stream().map(name -> columns.get("name:" + name, "I64")).toList();
    List<String> watched = selection.watchedProperties();
    List<Column> inputs =
        watched.stream().map(name -> columns.get("input:" + name, "I64")).toList();
    String[] wanted =
        Stream.concat(nameProperties.stream(), watched.stream()).distinct().toArray(String[]::new);
    columns.memory.allocateHeap((long) WORKING_BYTES * size);
    long[] chosen = choose(graph, size, guard);
    for (int position = 0; position < size; position++) {
      guard.check();
      List<String> labels = List.of();
      Map<String, Object> own = Map.of();
      try {
        Node node = graph.node(position);
        labels = listLabels(node);
        own = node.getProperties(wanted);
      } catch (NotFoundException deleted) {
        chosen[position] = 0;
      }
      ids.next().putLong(graph.nodeIds().applyAsLong(position));
      fingerprints.next().putLong(chosen[position]);
      labelSets.accept(String.join(SEPARATOR, labels));
      for (int i = 0; i < names.size(); i++) {
        Object name = own.get(nameProperties.get(i));
        names.get(i).next().putLong(name == null ? 0 : digest(toName(name)));
      }
      for (int i = 0; i < inputs.size(); i++) {
        inputs.get(i).next().putLong(digestInput(own.get(watched.get(i))));
      }
    }
    columns.memory.releaseHeap((long) WORKING_BYTES * size);
  }

  /** Gives each node the fingerprint of the lowest level that identifies it. */
  private long[] choose(Subgraph graph, int size, TerminationGuard guard) {
    long[] chosen = new long[size];
    long[] names = new long[size];
    long[] before = chosen;
    int[] pending = IntStream.range(0, size).toArray();
    for (int level = 0; level < LEVELS; level++) {
      before = chosen.clone();
      for (int position : pending) {
        guard.check();
        Digests own = digestNode(graph, position, level);
        chosen[position] = own.values;
        names[position] = own.names;
      }
      pending = findUnidentified(pending, chosen, level < FIRST_WITHOUT_KEYS ? names : null);
    }
    // The last level changes easily, so it is used only where it tells a node apart.
    for (int position : pending) {
      chosen[position] = before[position];
    }
    return chosen;
  }

  /**
   * Returns the pending nodes that share their values with another. Given {@code names}, it returns
   * all whose set of properties is empty or is that of such a node.
   */
  private static int[] findUnidentified(int[] pending, long[] values, long[] names) {
    long[] sorted = Arrays.stream(pending).mapToLong(at -> values[at]).sorted().toArray();
    long[] shared =
        IntStream.range(1, sorted.length)
            .filter(i -> sorted[i] == sorted[i - 1] && sorted[i] != 0)
            .mapToLong(i -> sorted[i])
            .toArray();
    int[] alike =
        Arrays.stream(pending).filter(at -> Arrays.binarySearch(shared, values[at]) >= 0).toArray();
    if (names == null) {
      return alike;
    }
    Set<Long> weak = new HashSet<>(Set.of(0L));
    Arrays.stream(alike).forEach(at -> weak.add(names[at]));
    return Arrays.stream(pending).filter(at -> weak.contains(names[at])).toArray();
  }

  /** Adds the column of the relationships' fingerprints. A deleted one gets 0. */
  public void addRelationships(Subgraph graph, long size, Columns columns, TerminationGuard guard) {
    Column fingerprints = columns.get("relationshipFingerprint", "I64");
    for (long position = 0; position < size; position++) {
      guard.check();
      long fingerprint;
      try {
        fingerprint = compute(graph.relationship(position));
      } catch (NotFoundException deleted) {
        fingerprint = 0;
      }
      fingerprints.next().putLong(fingerprint);
    }
  }

  /** Tells whether a node still has the values from which this fingerprint was made. */
  boolean matches(Node node, long fingerprint) {
    int level = (int) (fingerprint & LEVEL_BITS);
    return digestValues(collectTexts(node, level), level) == fingerprint;
  }

  /** Computes a node's fingerprint at each level. */
  public List<Long> computeAtEachLevel(Node node) {
    return IntStream.range(0, LEVELS)
        .mapToObj(level -> digestValues(collectTexts(node, level), level))
        .toList();
  }

  private Digests digestNode(Subgraph graph, int position, int level) {
    try {
      Map<String, String> texts = collectTexts(graph.node(position), level);
      long names = texts.isEmpty() ? 0 : digest(String.join(SEPARATOR, texts.keySet()));
      return new Digests(digestValues(texts, level), names);
    } catch (NotFoundException deleted) {
      return new Digests(0, 0);
    }
  }

  private long digestValues(Map<String, String> texts, int level) {
    StringJoiner joined = new StringJoiner(SEPARATOR);
    texts.forEach((name, text) -> joined.add(name).add(text));
    return digest(joined.toString()) & ~LEVEL_BITS | level;
  }

  /** Returns the text of each value that counts at this level, by its property. */
  private Map<String, String> collectTexts(Node node, int level) {
    List<List<String>> tiers = selection.fingerprints();
    Map<String, Object> own =
        level <= 1 ? node.getProperties(keys[level]) : node.getAllProperties();
    Map<String, String> texts = new LinkedHashMap<>();
    for (int tier = 0; tier <= level && tier < tiers.size(); tier++) {
      for (String name : tiers.get(tier)) {
        Object value = own.get(name);
        boolean counts = level != FIRST_WITHOUT_KEYS || tier < level || isPlain(name, value);
        String text = counts ? toText(value) : "";
        if (!text.isEmpty()) {
          texts.put(name, text);
        }
      }
    }
    return texts;
  }

  private boolean isPlain(String name, Object value) {
    if (value instanceof Double || value instanceof Float) {
      return selection.nodeProperties().contains(name);
    }
    return value instanceof Number || value instanceof String || value instanceof Character;
  }

  /** Computes a relationship's fingerprint from its type, its two ends and its weight. */
  long compute(Relationship relationship) {
    String name = selection.weightProperty();
    Object stored = name == null ? null : relationship.getProperty(name, null);
    double weight = Columns.toDouble(stored);
    long mixed = types.computeIfAbsent(relationship.getType().name(), this::digest);
    mixed = mixed * MIXER + relationship.getStartNodeId();
    mixed = mixed * MIXER + relationship.getEndNodeId();
    if (stored instanceof String || stored instanceof Boolean) {
      return mixed * MIXER + words.computeIfAbsent(stored, this::digestInput);
    }
    return mixed * MIXER + (Double.isFinite(weight) ? Double.doubleToLongBits(weight) : 0);
  }

  /** Returns the names of a node's labels, sorted. */
  public static List<String> listLabels(Node node) {
    List<String> names = new ArrayList<>();
    node.getLabels().forEach(label -> names.add(label.name()));
    names.sort(null);
    return names;
  }

  /** Digests a value on which a result depends. A number gives its bits, which is quicker. */
  long digestInput(Object value) {
    if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return Double.doubleToLongBits(number.doubleValue() + 0.0);
    }
    String text = toText(value);
    return text.isEmpty() ? -1 : digest(text);
  }

  /** Spells a value as a reference to a node does, in which a whole number has no decimals. */
  public static String toName(Object value) {
    return isWhole(value) ? String.valueOf(((Number) value).longValue()) : value.toString();
  }

  private static boolean isWhole(Object value) {
    return value instanceof Number number
        && number.doubleValue() == number.longValue()
        && Math.abs(number.doubleValue()) < 0x1p53;
  }

  private static String toText(Object value) {
    if (isWhole(value)) {
      return "i" + toName(value);
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return Double.isNaN(number) ? "" : "f" + Double.doubleToLongBits(number);
    }
    if (value instanceof Number) {
      return "i" + value;
    }
    if (value instanceof String || value instanceof Character) {
      return "s" + value;
    }
    if (value instanceof Boolean flag) {
      return flag ? "b1" : "b0";
    }
    if (value != null && value.getClass().isArray()) {
      StringJoiner items = new StringJoiner(SEPARATOR, "l", "");
      Json.listItems(value, LIST_ITEMS).forEach(item -> items.add(toText(item)));
      return items.toString();
    }
    boolean printable = PRINTABLE.stream().anyMatch(type -> type.isInstance(value));
    return printable ? "t" + TRAILING_ZEROS.matcher(value.toString()).replaceAll("$1") : "";
  }

  private long digest(String text) {
    return ByteBuffer.wrap(sha256.digest(text.getBytes(UTF_8))).getLong();
  }
}
