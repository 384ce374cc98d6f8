//! Files as people have them, and the commands that take many: `render` and `stream`.
