//! Finding a driver, and the ways in which one can fail.

mod devices;
mod faults;
