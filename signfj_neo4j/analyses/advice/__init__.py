"""Choose whom to persuade, recruit or calm, and which ties to change."""
