"""Private. This package splits a signed graph into two camps, and proves how good the split is."""
