//! Comparing pictures: metrics, alignment, and recovering the settings behind a screenshot.
