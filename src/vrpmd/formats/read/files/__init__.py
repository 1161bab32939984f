"""From bytes to lines of text, or to rows of cells. It knows nothing of what they mean."""
