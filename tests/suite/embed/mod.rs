//! Embedding in a host application.
