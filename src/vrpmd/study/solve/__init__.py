"""The paper's algorithms on the grid."""
