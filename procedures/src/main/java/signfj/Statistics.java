package signfj;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Names and counts from the database's own statistics, with no scan. */
record Statistics(
    List<String> labels,
    List<String> types,
    List<String> properties,
    long nodeCount,
    long relationshipCount,
    Map<String, Long> typeCounts,
    Map<String, Long> labelCounts,
    Map<String, List<String>> columns) {
  static final String NODES = "(%)";
  static final String RELATIONSHIPS = "()-[%]->()";

  /** Names beyond those asked for only serve as suggestions, so their number is capped. */
  private static final int SUGGESTIONS = 2000;

  private static final int COUNTED_LABELS = 100;

  static Statistics take(Transaction tx, Selection selection, Map<String, List<String>> columns) {
    Map<String, Long> typeCounts = new LinkedHashMap<>();
    for (String type : union(selection.types(), selection.negativeTypes())) {
      typeCounts.put(type, count(tx, RELATIONSHIPS, List.of(type)));
    }
    long relationships = count(tx, "(%)-->()", selection.labels());
    if (selection.types() != null) {
      long typed = selection.types().stream().mapToLong(typeCounts::get).sum();
      relationships = Math.min(relationships, typed);
    }
    Set<String> properties = new HashSet<>(selection.nodeProperties());
    properties.add(selection.weightProperty());
    return new Statistics(
        names(tx.getAllLabels(), Label::name, union(selection.labels(), selection.groupLabels())),
        names(tx.getAllRelationshipTypes(), RelationshipType::name, typeCounts.keySet()),
        names(tx.getAllPropertyKeys(), Function.identity(), properties),
        Math.min(count(tx, NODES, selection.labels()), count(tx, NODES, null)),
        relationships,
        typeCounts,
        selection.labels() == null && columns.isEmpty() ? labelCounts(tx) : Map.of(),
        columns);
  }

  Statistics withCounts(long nodes, long relationships) {
    return new Statistics(
        labels, types, properties, nodes, relationships, typeCounts, labelCounts, columns);
  }

  /** Under "" all nodes, then those of each label, until one turns out to be on all. */
  private static Map<String, Long> labelCounts(Transaction tx) {
    Map<String, Long> counts = new LinkedHashMap<>(Map.of("", count(tx, NODES, null)));
    for (Label label : tx.getAllLabelsInUse()) {
      long count = count(tx, NODES, List.of(label.name()));
      counts.put(label.name(), count);
      if (count >= counts.get("") || counts.size() > COUNTED_LABELS) {
        break;
      }
    }
    return counts;
  }

  /** The sum of the counts of a pattern with each name in place of its %, or with none. */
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

  /** Cypher decodes Unicode escapes before it looks for the closing backtick. */
  static String quote(String name) {
    return "`" + name.replace("\\", "\\u005C").replace("`", "``") + "`";
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.of(first, second).filter(Objects::nonNull).flatMap(List::stream).toList();
  }

  private static <T> List<String> names(
      Iterable<T> all, Function<T, String> nameOf, Collection<String> wanted) {
    List<String> names = new ArrayList<>();
    for (T token : all) {
      String name = nameOf.apply(token);
      if (wanted.contains(name) || names.size() < SUGGESTIONS && name.length() < 100) {
        names.add(name);
      }
    }
    return names;
  }
}
