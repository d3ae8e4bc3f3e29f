"""Read stored values as votes, and turn a graph of voters and items into ties between voters."""
