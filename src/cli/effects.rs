//! `ledwall effects`

use serde_json::{Value as Json, json};

use super::{Outcome, print};
use crate::effect::{Kind, Param, Ramp, Value};
use crate::media::preset::BUILT_IN;
use crate::{Chain, Effect, Result};

const EXAMPLES: &str = "\
Examples:
  ledwall effects
  ledwall effects bloom
  ledwall effects --json | jq -r '.presets[].name'";

/// List the effects, their parameters, the ramps and the presets
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Effects {
    /// Show only this effect
    name: Option<String>,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Effects {
    pub fn run(self) -> Result<Outcome> {
        self.name.as_deref().map(super::chain::refuse_preset).transpose()?;
        print(match (self.name.as_deref().map(Effect::named).transpose()?, self.json) {
            (Some(effect), true) => format!("{:#}", effect_as_json(effect)),
            (Some(effect), false) => effect_as_text(effect),
            (None, true) => format!("{:#}", as_json()?),
            (None, false) => as_text(),
        })?;
        Ok(Outcome::Done)
    }
}

fn effect_as_text(effect: Effect) -> String {
    let mut text = format!("{}: {}", effect.name(), effect.summary());
    for (param, default) in effect.settings() {
        let (setting, range) = (format!("{}={default}", param.name), param.kind.to_string());
        text += &format!("\n  {setting:<22} {range:<15} {}", param.help);
    }
    text
}

fn effect_as_json(effect: Effect) -> Json {
    let parameters: Json =
        effect.settings().map(|(param, value)| describe(param, &value)).collect();
    json!({ "name": effect.name(), "summary": effect.summary(), "parameters": parameters })
}

fn as_text() -> String {
    let mut text: String =
        Effect::all().into_iter().map(|effect| effect_as_text(effect) + "\n\n").collect();
    text += &format!("Ramps: {}\n", Ramp::built_in_names().collect::<Vec<_>>().join(", "));
    text += "  or a picture, .acv or 1D .cube file, or control points: 0/0,0.5/0.6,1/1\n\n";
    text += "Presets:";
    for preset in BUILT_IN {
        text += &format!("\n  {:<10} {}", preset.name, preset.summary());
    }
    text
}

fn as_json() -> Result<Json> {
    let effects = Effect::all().into_iter().map(effect_as_json);
    let presets = BUILT_IN.iter().map(|preset| {
        let effects: Json =
            Chain::preset(preset.name)?.effects.iter().map(Effect::to_string).collect();
        Ok(json!({ "name": preset.name, "summary": preset.summary(), "effects": effects }))
    });
    Ok(json!({
        "effects": effects.collect::<Json>(),
        "ramps": Ramp::built_in_names().collect::<Json>(),
        "presets": presets.collect::<Result<Json>>()?,
    }))
}

fn describe(param: &Param, default: &Value) -> Json {
    let float = |x| Value::Float(x).to_json();
    let mut row = match param.kind {
        Kind::Int(min, max) => json!({ "type": "int", "min": min, "max": max }),
        Kind::Float(min, max) => json!({ "type": "float", "min": float(min), "max": float(max) }),
        Kind::Choice(options) => json!({ "type": "choice", "options": options }),
        Kind::Color => json!({ "type": "color" }),
        Kind::Ramp => json!({ "type": "ramp" }),
        Kind::Pattern => json!({ "type": "picture" }),
        Kind::Table => json!({ "type": "table" }),
    };
    row["name"] = param.name.into();
    row["default"] = default.to_json();
    row["help"] = param.help.into();
    row
}
