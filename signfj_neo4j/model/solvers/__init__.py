"""Private. The methods that approach a solution, one to a file. None of them proves anything."""
