//! The library as a guest in someone else's GL program.

mod examples;
mod features;
mod gl;
mod without_the_program;
