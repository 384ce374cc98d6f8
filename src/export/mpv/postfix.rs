//! A pass's size as `//!WIDTH` and `//!HEIGHT` take it.
//!
//! mpv's postfix arithmetic has no floor, min or max, and little room. So it is given a size that
//! is at least the formula's, and the pass draws in a corner of that.

use crate::export::notation::baked;
use crate::plan::{Base, Formula, Operator};

/// mpv and libplacebo both refuse a longer expression.
const MAX_WORDS: usize = 32;

/// None if no bound is short enough.
pub(super) fn at_least(formula: &Formula) -> Option<String> {
    bounds(&baked(formula), true).into_iter().find(|bound| bound.split(' ').count() <= MAX_WORDS)
}

/// Expressions that are never under the formula if `upper`, or else never over it. The closest
/// comes first. Every product and quotient is of positive numbers.
fn bounds(formula: &Formula, upper: bool) -> Vec<String> {
    let (operator, [a, b]) = match formula {
        Formula::Binary(operator, both) => (operator, &**both),
        Formula::Number(x) => return vec![(*x as f32).to_string()],
        Formula::Side(Base::Source, axis) => return vec![["MAIN.w", "MAIN.h"][*axis].into()],
        Formula::Side(Base::Output, axis) => return vec![["OUTPUT.w", "OUTPUT.h"][*axis].into()],
        Formula::Floor(x) => {
            return match &**x {
                x if upper => bounds(x, true),
                Formula::Binary(Operator::Add, both) => {
                    bounds(&baked(&(both[0].clone() + (both[1].clone() + -1.0))), false)
                }
                x => bounds(&(x.clone() + -1.0), false),
            };
        }
        Formula::Parameter(..) | Formula::Choice(_) => unreachable!("the formula is baked"),
    };
    let (firsts, seconds) = (bounds(a, upper), bounds(b, upper != (*operator == Operator::Divide)));
    let pairs = |join: fn(&str, &str) -> String| {
        firsts.iter().flat_map(|a| seconds.iter().map(move |b| join(a, b))).collect::<Vec<_>>()
    };
    match (operator, upper) {
        (Operator::Add, _) => pairs(sum),
        (Operator::Multiply, _) => pairs(|a, b| format!("{a} {b} *")),
        (Operator::Divide, _) => pairs(|a, b| format!("{a} {b} /")),
        (Operator::Min, true) => [pairs(min), firsts.clone()].concat(),
        (Operator::Min, false) => pairs(min),
        (Operator::Max, true) => [pairs(max), pairs(sum)].concat(),
        (Operator::Max, false) => [pairs(max), seconds.clone()].concat(),
    }
}

fn sum(a: &str, b: &str) -> String {
    format!("{a} {b} +")
}

fn min(a: &str, b: &str) -> String {
    format!("{a} {b} - {a} {b} < * {b} +")
}

fn max(a: &str, b: &str) -> String {
    format!("{a} {b} - {a} {b} > * {b} +")
}
