"""Anyone's algorithm in the paper's experiment."""
