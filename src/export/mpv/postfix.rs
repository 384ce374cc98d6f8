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
        (Operator::Max, false) => pairs(max),
    }
}

/// A word that begins with a minus is taken for the operator, so there are no negative numbers.
fn sum(a: &str, b: &str) -> String {
    b.strip_prefix('-').map_or(format!("{a} {b} +"), |b| format!("{a} {b} -"))
}

fn min(a: &str, b: &str) -> String {
    format!("{a} {b} - {a} {b} < * {b} +")
}

fn max(a: &str, b: &str) -> String {
    format!("{a} {b} - {a} {b} > * {b} +")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::plan::{Host, Sizes};
    use crate::testing::seeded;
    use crate::{Chain, Size};

    /// As mpv works it out: in single precision, and then rounded.
    fn evaluate(expression: &str, source: Size, output: Size) -> f64 {
        let mut stack: Vec<f32> = Vec::new();
        for word in expression.split(' ') {
            let value = match word.split_once('.') {
                Some((name @ ("MAIN" | "OUTPUT"), side)) => {
                    (if name == "MAIN" { source } else { output }).to_f32()
                        [usize::from(side == "h")]
                }
                _ => match "+-*/<>".find(&word[..1]) {
                    None => word.parse().unwrap(),
                    Some(operator) => {
                        let (b, a) = (stack.pop().unwrap(), stack.pop().unwrap());
                        [a + b, a - b, a * b, a / b, (a < b).into(), (a > b).into()][operator]
                    }
                },
            };
            stack.push(value);
        }
        stack[0].round().into()
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_bound_holds_its_pass_and_not_much_more(
            (width, height, scale) in (16..4000u32, 16..2200u32, 0.3..8f64),
            (pitch, columns, sigma) in (1..40u32, 0..400u32, 0f32..30.0),
            rows in prop_oneof![Just(0u32), 1..200u32],
        ) {
            let (source, columns) = (Size::new(width, height), columns.saturating_sub(200));
            let output = source.scaled(scale);
            let effects = format!(
                "bloom:sigma={sigma} billboard2:pixelSize={pitch} \
                 led:pixelSize={pitch}.3,columns={columns},rows={rows} bloom:sigma={sigma}"
            );
            let chain: Chain = effects.split(' ').map(|effect| effect.parse().unwrap()).collect();
            for pass in chain.fast_plan(Host::for_export(true)).unwrap().passes {
                for side in [0, 1].map(|axis| pass.output.extent.side(axis)) {
                    let wanted = side.value(Sizes { source, output });
                    let given = evaluate(&at_least(&side).unwrap(), source, output);
                    let is_close = given <= 2.0 * wanted + 256.0 || pass.label == "LED spill";
                    prop_assert!(given >= wanted && is_close, "{}: {given} for {wanted}", pass.label);
                }
            }
        }
    }
}
