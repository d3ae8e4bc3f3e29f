package signfj.read;

import java.util.List;
import java.util.Map;

/** A selection says what the service wants read. graph/selection.py describes its fields. */
public record Selection(
    List<String> labels,
    List<String> types,
    List<String> negativeTypes,
    String weightProperty,
    List<String> nodeProperties,
    List<String> groupLabels,
    List<String> references,
    List<String> idProperties,
    List<String> nameProperties,
    List<String> keyProperties,
    boolean relationshipIds,
    List<String> textProperties,
    Map<String, String> queries,
    List<String> queryProperties,
    long maxRows,
    List<List<String>> fingerprints,
    List<String> watchedProperties,
    List<String> countedTypes,
    List<String> sortKeys,
    boolean votes,
    boolean weightWords,
    String timeProperty,
    boolean queryTimes,
    boolean countsItems,
    boolean plansCommit,
    int readConcurrency,
    String writingOperators) {
  /** Tells whether queries or votes select the nodes, so that no label finds them all. */
  public boolean nodesByQuery() {
    return votes || labels == null && !queries.isEmpty();
  }
}
