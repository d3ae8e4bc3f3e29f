package signfj;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.TerminationGuard;

/** Knows nodes and relationships again, with the numbers and the rules of graph/identities.py. */
@SuppressWarnings("removal")
final class Witnesses {
  static final String SEPARATOR = "\0";

  private static final int LAST_TIER = 2;
  private static final long MIXER = 0x1E3779B97F4A7C15L;

  private final Selection selection;
  private final MessageDigest sha256;
  private final Map<String, Long> types = new HashMap<>();

  Witnesses(Selection selection) {
    this.selection = selection;
    try {
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds the columns by which a kept graph knows its nodes. One that is gone gets zeros. */
  void addNodes(Subgraph graph, int size, Columns columns, TerminationGuard guard) {
    Column ids = columns.get("id", "I64");
    Column witnesses = columns.get("witness", "I64");
    Consumer<Object> labelSets = columns.words("labels");
    List<String> naming = selection.nameProperties();
    List<Column> names = naming.stream().map(name -> columns.get("name:" + name, "I64")).toList();
    for (int position = 0; position < size; position++) {
      guard.check();
      long witness = 0;
      List<String> labels = List.of();
      Map<String, Object> own = Map.of();
      try {
        Node node = graph.node(position);
        labels = labels(node);
        own = node.getProperties(naming.toArray(String[]::new));
        witness = of(node);
      } catch (NotFoundException deleted) {
        guard.check();
      }
      ids.next().putLong(graph.nodeIds().applyAsLong(position));
      witnesses.next().putLong(witness);
      labelSets.accept(String.join(SEPARATOR, labels));
      for (int i = 0; i < names.size(); i++) {
        Object name = own.get(naming.get(i));
        names.get(i).next().putLong(name == null ? 0 : digest(name.toString()));
      }
    }
  }

  void addRelationships(Subgraph graph, long size, Columns columns, TerminationGuard guard) {
    Column witnesses = columns.get("relationshipWitness", "I64");
    for (long position = 0; position < size; position++) {
      guard.check();
      long witness;
      try {
        witness = of(graph.relationship(position));
      } catch (NotFoundException deleted) {
        witness = 0;
      }
      witnesses.next().putLong(witness);
    }
  }

  long of(Node node) {
    for (int tier = 0; tier <= LAST_TIER; tier++) {
      List<String> names = selection.witnesses().get(tier);
      Map<String, Object> own =
          tier == 0 ? node.getProperties(names.toArray(String[]::new)) : node.getAllProperties();
      StringJoiner texts = new StringJoiner(SEPARATOR);
      for (String name : names) {
        boolean fractions = tier < LAST_TIER || selection.nodeProperties().contains(name);
        String text = text(own.get(name), fractions);
        if (text != null) {
          texts.add(name).add(text);
        }
      }
      if (texts.length() > 0) {
        return digest(texts.toString()) & ~3 | tier;
      }
    }
    return 3;
  }

  long of(Relationship relationship) {
    String name = selection.weightProperty();
    double weight = name == null ? 0 : Columns.number(relationship.getProperty(name, null));
    long mixed = types.computeIfAbsent(relationship.getType().name(), this::digest);
    mixed = mixed * MIXER + relationship.getStartNodeId();
    mixed = mixed * MIXER + relationship.getEndNodeId();
    return mixed * MIXER + (Double.isFinite(weight) ? Double.doubleToLongBits(weight) : 0);
  }

  static List<String> labels(Node node) {
    List<String> names = new ArrayList<>();
    node.getLabels().forEach(label -> names.add(label.name()));
    names.sort(null);
    return names;
  }

  private static String text(Object value, boolean fractions) {
    if (value instanceof Double || value instanceof Float) {
      return fractions ? "f" + Double.doubleToLongBits(((Number) value).doubleValue()) : null;
    }
    if (value instanceof Number) {
      return "i" + value;
    }
    return value instanceof String || value instanceof Character ? "s" + value : null;
  }

  private long digest(String text) {
    return ByteBuffer.wrap(sha256.digest(text.getBytes(UTF_8))).getLong();
  }
}
