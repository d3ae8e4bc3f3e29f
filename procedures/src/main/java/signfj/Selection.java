package signfj;

import java.util.List;

/** What the service asks to have read. Null labels or types mean all. */
record Selection(
    List<String> labels,
    List<String> types,
    List<String> negativeTypes,
    String weightProperty,
    List<String> nodeProperties,
    List<String> groups,
    List<String> references,
    List<String> nameProperties,
    boolean relationshipIds) {}
