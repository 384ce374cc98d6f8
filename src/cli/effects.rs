//! `ledwall effects`

use serde_json::{Value as Json, json};

use super::{Outcome, print};
use crate::effect::{Kind, Param, Ramp, Value};
use crate::media::preset::BUILT_IN;
use crate::{Chain, Effect, Result};

const EXAMPLES: &str = "\
Examples:
  ledwall effects
  ledwall effects --json | jq -r '.presets[].name'";

/// List the effects, their parameters, the ramps and the presets
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Effects {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Effects {
    pub fn run(self) -> Result<Outcome> {
        print(if self.json { format!("{:#}", as_json()?) } else { as_text() })?;
        Ok(Outcome::Done)
    }
}

fn as_text() -> String {
    let mut text = String::new();
    for effect in Effect::all() {
        text += &format!("{}: {}\n", effect.name(), effect.summary());
        for (param, default) in effect.settings() {
            let (setting, range) = (format!("{}={default}", param.name), param.kind.to_string());
            text += &format!("  {setting:<22} {range:<15} {}\n", param.help);
        }
        text.push('\n');
    }
    text += &format!("Ramps: {}\n", Ramp::built_in_names().collect::<Vec<_>>().join(", "));
    text += "  or a picture, .acv or 1D .cube file, or control points: 0/0,0.5/0.6,1/1\n\n";
    text += "Presets:";
    for preset in BUILT_IN {
        text += &format!("\n  {:<10} {}", preset.name, preset.summary());
    }
    text
}

fn as_json() -> Result<Json> {
    let effects = Effect::all().into_iter().map(|effect| {
        let parameters: Json =
            effect.settings().map(|(param, value)| describe(param, &value)).collect();
        json!({ "name": effect.name(), "summary": effect.summary(), "parameters": parameters })
    });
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
