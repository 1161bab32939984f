"""What the readers share: text, cells, headings and numbers."""
