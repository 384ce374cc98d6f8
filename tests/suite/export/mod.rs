//! Exports, run in the programs that they are for.
