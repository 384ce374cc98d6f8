//! Chains as files that other programs load.
