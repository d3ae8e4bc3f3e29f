package signfj.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.ConstraintType;

/**
 * These are the names and counts that the database gives for a selection without a scan.
 * graph/selection.py describes the fields.
 */
public record Statistics(
    List<String> labels,
    List<String> types,
    List<String> properties,
    long nodeCount,
    long relationshipCount,
    Map<String, Long> typeCounts,
    long typedCount,
    List<Long> storedCounts,
    List<String> nodeProperties,
    Map<String, List<String>> uniqueProperties,
    Map<Long, Long> itemSizes,
    CommitFacts commit,
    Map<String, Long> labelCounts,
    Map<String, List<String>> columns) {
  static final String NODES = "(%)";
  static final String RELATIONSHIPS = "()-[%]->()";

  /** Names beyond those asked for only serve as suggestions, so their number is capped. */
  private static final int MAX_SUGGESTIONS = 2000;

  private static final int MAX_COUNTED_LABELS = 100;

  /** Collects a selection's statistics. {@code columns} names what each of its queries returns. */
  public static Statistics collect(
      Transaction tx, Selection selection, Map<String, List<String>> columns) {
    Map<String, Long> typeCounts = new LinkedHashMap<>();
    for (String type : union(selection.types(), selection.negativeTypes())) {
      typeCounts.put(type, count(tx, RELATIONSHIPS, List.of(type)));
    }
    long typed = count(tx, RELATIONSHIPS, selection.types());
    List<Long> counts = countSelected(tx, selection);
    Set<String> wanted = new HashSet<>(selection.nodeProperties());
    wanted.add(selection.weightProperty());
    wanted.add(selection.timeProperty());
    wanted.addAll(selection.idProperties());
    List<String> properties = listNames(tx.getAllPropertyKeys(), Function.identity(), wanted);
    boolean lacksProperty = !properties.containsAll(selection.nodeProperties());
    return new Statistics(
        listNames(
            tx.getAllLabels(), Label::name, union(selection.labels(), selection.groupLabels())),
        listNames(tx.getAllRelationshipTypes(), RelationshipType::name, typeCounts.keySet()),
        properties,
        counts.get(0),
        counts.get(1),
        typeCounts,
        typed,
        counts,
        lacksProperty && !selection.nodesByQuery() ? sampleKeys(tx, selection) : List.of(),
        findUniqueProperties(tx),
        selection.countsItems() ? countItems(tx, selection) : Map.of(),
        selection.plansCommit() ? CommitFacts.collect(tx, selection.labels()) : null,
        selection.labels() == null && columns.isEmpty() ? countLabels(tx) : Map.of(),
        columns);
  }

  /** Counts the selected nodes and relationships, as well as the database's own counts can. */
  public static List<Long> countSelected(Transaction tx, Selection selection) {
    return List.of(
        Math.min(count(tx, NODES, selection.labels()), count(tx, NODES, null)),
        Math.min(
            count(tx, "(%)-->()", selection.labels()),
            count(tx, RELATIONSHIPS, selection.types())));
  }

  /** Returns a copy with the exact counts that a read found. */
  public Statistics withCounts(long nodes, long relationships) {
    return new Statistics(
        labels,
        types,
        properties,
        nodes,
        relationships,
        typeCounts,
        typedCount,
        storedCounts,
        nodeProperties,
        uniqueProperties,
        itemSizes,
        commit,
        labelCounts,
        columns);
  }

  /** Writes the clause that matches the nodes {@code n} with one of these labels, or all. */
  public static String matchNodes(Collection<String> labels) {
    return labels == null
        ? "MATCH (n)"
        : labels.stream()
            .sorted()
            .map(Statistics::quote)
            .collect(Collectors.joining("|", "MATCH (n:", ")"));
  }

  private static Map<String, List<String>> findUniqueProperties(Transaction tx) {
    Map<String, List<String>> unique = new LinkedHashMap<>();
    for (ConstraintDefinition constraint : tx.schema().getConstraints()) {
      if (constraint.isConstraintType(ConstraintType.UNIQUENESS)
          || constraint.isConstraintType(ConstraintType.NODE_KEY)) {
        List<String> properties = new ArrayList<>();
        constraint.getPropertyKeys().forEach(properties::add);
        if (properties.size() == 1) {
          unique
              .computeIfAbsent(constraint.getLabel().name(), unused -> new ArrayList<>())
              .addAll(properties);
        }
      }
    }
    return unique;
  }

  /** Counts the items that have each number of votes. */
  private static Map<Long, Long> countItems(Transaction tx, Selection selection) {
    String query =
        matchNodes(selection.labels())
            + "-[r]->(item) WHERE $types IS NULL OR type(r) IN $types"
            + " WITH item, count(*) AS votes RETURN votes, count(*) AS items";
    try (Result result = tx.execute(query, Collections.singletonMap("types", selection.types()))) {
      return result.stream()
          .collect(
              Collectors.toMap(row -> (Long) row.get("votes"), row -> (Long) row.get("items")));
    }
  }

  private static List<String> sampleKeys(Transaction tx, Selection selection) {
    String keys = " WITH n LIMIT 1000 UNWIND keys(n) AS key RETURN DISTINCT key";
    try (Result result = tx.execute(matchNodes(selection.labels()) + keys)) {
      return result.<String>columnAs("key").stream().limit(MAX_SUGGESTIONS).toList();
    }
  }

  /** This looks twice, since a node that is deleted as it is read seems to have no labels. */
  private static boolean hasNodeWithout(Transaction tx, Label label) {
    String query =
        """
        MATCH (n) WHERE NOT n:%1$s WITH id(n) AS found SKIP 0
        MATCH (again) WHERE id(again) = found AND NOT again:%1$s RETURN 1 LIMIT 1\
        """
            .formatted(quote(label.name()));
    try (Result result = tx.execute(query)) {
      return result.hasNext();
    }
  }

  /** Counts all nodes, under "", and those of each label, unless one label is on all nodes. */
  private static Map<String, Long> countLabels(Transaction tx) {
    Map<String, Long> counts = new LinkedHashMap<>(Map.of("", count(tx, NODES, null)));
    for (Label label : tx.getAllLabelsInUse()) {
      long count = count(tx, NODES, List.of(label.name()));
      // Another client may change the nodes between two counts, so a node must confirm them.
      if (count >= counts.get("") || !hasNodeWithout(tx, label)) {
        return Map.of();
      }
      counts.put(label.name(), count);
      if (counts.size() > MAX_COUNTED_LABELS) {
        break;
      }
    }
    return counts;
  }

  /**
   * Counts the matches of a pattern, summed over each label or type in place of its %. If {@code
   * names} is null, the pattern has none.
   */
  static long count(Transaction tx, String pattern, List<String> names) {
    long total = 0;
    for (String name : names == null ? List.of("") : names) {
      String query = "MATCH " + pattern.replace("%", name.isEmpty() ? "" : ":" + quote(name));
      try (Result result = tx.execute(query + " RETURN count(*) AS n")) {
        total += (Long) result.next().get("n");
      }
    }
    return total;
  }

  /**
   * Quotes a name for Cypher. Backslashes are escaped too, because Cypher decodes Unicode escapes
   * before it looks for the closing backtick.
   */
  public static String quote(String name) {
    return "`" + name.replace("\\", "\\u005C").replace("`", "``") + "`";
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.of(first, second).filter(Objects::nonNull).flatMap(List::stream).toList();
  }

  private static <T> List<String> listNames(
      Iterable<T> all, Function<T, String> nameOf, Collection<String> wanted) {
    List<String> names = new ArrayList<>();
    for (T token : all) {
      String name = nameOf.apply(token);
      if (wanted.contains(name) || names.size() < MAX_SUGGESTIONS && name.length() < 100) {
        names.add(name);
      }
    }
    return names;
  }
}
