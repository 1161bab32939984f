"""What the readers share: text, cells, words, numbers and units."""
