"""Boolean functions over Z_q, cyclotomic integers and the graph of a quadratic form."""
