"""Named arrays, and the steps that make pairs and sets of them. These know no format."""
