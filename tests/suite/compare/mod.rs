//! `diff`, `fit` and `verify`.
