"""What plain text and source code share: lines, comments, statements and bracketed lists."""
