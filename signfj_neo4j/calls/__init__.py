"""Private. One call of an analysis: its keys, parsing, admission, context and writes."""
