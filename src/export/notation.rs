//! The formulas for passes' sizes, written in the hosts' languages.

use crate::plan::{Base, Formula, Operator};

/// A language with infix arithmetic.
pub(super) struct Notation {
    pub side: fn(Base, usize) -> String,
    /// From the parameter's name and its value.
    pub parameter: fn(&str, f32) -> String,
    /// What goes before `floor`, `min` and `max`.
    pub math: &'static str,
    /// What stands for `?` and for `:`.
    pub choice: [&'static str; 2],
}

pub(super) const GLSL: Notation = Notation {
    side: |base, axis| format!("{}Size.{}", base.name(), ["x", "y"][axis]),
    parameter: |name, _| name.into(),
    math: "",
    choice: ["?", ":"],
};

impl Notation {
    pub fn write(&self, formula: &Formula) -> String {
        let math = self.math;
        match formula {
            Formula::Number(x) => format!("{x:?}"),
            Formula::Parameter(name, value) => (self.parameter)(name, *value),
            Formula::Side(base, axis) => (self.side)(*base, *axis),
            Formula::Floor(x) => format!("{math}floor({})", self.write(x)),
            Formula::Choice(parts) => {
                let [set, then, otherwise] = parts.each_ref().map(|part| self.write(part));
                format!("({set} > 0.0 {} {then} {} {otherwise})", self.choice[0], self.choice[1])
            }
            Formula::Binary(operator, both) => {
                let [a, b] = &**both;
                let bracketed = |part: &Formula, is_divisor: bool| match part {
                    Formula::Binary(Operator::Add, _) => format!("({})", self.write(part)),
                    Formula::Binary(Operator::Multiply | Operator::Divide, _) if is_divisor => {
                        format!("({})", self.write(part))
                    }
                    _ => self.write(part),
                };
                match operator {
                    Operator::Add => format!("{} + {}", self.write(a), self.write(b)),
                    Operator::Multiply => {
                        format!("{} * {}", bracketed(a, false), bracketed(b, false))
                    }
                    Operator::Divide => format!("{} / {}", bracketed(a, false), bracketed(b, true)),
                    Operator::Min => format!("{math}min({}, {})", self.write(a), self.write(b)),
                    Operator::Max => format!("{math}max({}, {})", self.write(a), self.write(b)),
                }
            }
        }
    }
}

/// The formula with the parameters' values put in, and worked out as far as that goes.
pub(super) fn baked(formula: &Formula) -> Formula {
    use Formula::{Binary, Choice, Floor, Number, Parameter};
    match formula {
        Parameter(_, value) => Number((*value).into()),
        Floor(x) => match baked(x) {
            Number(x) => Number(x.floor()),
            x => Floor(x.into()),
        },
        Choice(parts) => baked(&parts[if baked(&parts[0]) == Number(0.0) { 2 } else { 1 }]),
        Binary(operator, both) => match both.each_ref().map(baked) {
            [Number(a), Number(b)] => Number(operator.apply(a, b)),
            both => Binary(*operator, both.into()),
        },
        _ => formula.clone(),
    }
}
