# Anyone's algorithm beside the paper's.
