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
    List<String> groupLabels,
    List<String> references,
    List<String> nameProperties,
    boolean relationshipIds,
    List<String> textProperties,
    Map<String, String> queries,
    List<String> queryProperties,
    long maxRows,
    List<List<String>> fingerprints,
    List<String> sortKeys,
    String writingOperators) {
  boolean nodesByQuery() {
    return labels == null && !queries.isEmpty();
  }
}
