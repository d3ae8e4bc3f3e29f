"""These benchmarks give each figure as a ratio to a peer that was measured in the same run."""
