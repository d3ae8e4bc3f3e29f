package signfj;

import java.util.List;
import java.util.Map;

/** What the service asks to have read, as graph/selection.py describes it. */
record Selection(
    List<String> labels,
    List<String> types,
    List<String> negativeTypes,
    String weightProperty,
    List<String> nodeProperties,
    List<String> groups,
    List<String> references,
    List<String> nameProperties,
    boolean relationshipIds,
    List<String> wordProperties,
    Map<String, String> queries,
    List<String> standIns,
    long mostRows,
    List<List<String>> witnesses,
    List<String> sortKeys,
    String writingOperators) {
  boolean nodesByQuery() {
    return labels == null && !queries.isEmpty();
  }
}
