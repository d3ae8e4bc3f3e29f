"""Read the formats that are made for graphs, such as GraphML and Pajek."""
