//! glsl/ready/index.html: the page of the `webgl` export, with a choice of lessons.

use super::port::port;
use crate::effect::{Billboard1, Curves, Kind, Led, Pattern, Ramp, Value};
use crate::export::parameter::Parameter;
use crate::export::pipeline::{Pipeline, Sizing, Texture};
use crate::export::webgl::page::{self, Entry, Page};
use crate::export::webgl::runtime;
use crate::export::{File, javascript, material};
use crate::gl::dialect::{Dialect, Stage};
use crate::media::preset::BUILT_IN;
use crate::plan::{Host, Image, Texels};
use crate::shader::tutorial;
use crate::{Chain, Effect, Result};

const ABOUT: &str = "The shaders of two classic OpenGL tutorials, and an LED wall of our own. Try \
                     them on your picture, edit the GLSL, and take it with you.";

const LED_TUTORIAL: &str = "The LED Shader Tutorial";
const BLOG: &str = "The post-processing blog";

struct Tutorial {
    group: &'static str,
    label: &'static str,
    title: &'static str,
    /// As `-e` takes it. The blog's effects do nothing at their defaults, or little.
    effect: &'static str,
    summary: &'static str,
}

const TUTORIALS: [Tutorial; 8] = [
    Tutorial {
        group: LED_TUTORIAL,
        label: "I Cells",
        title: "Part I: square cells",
        effect: "billboard1",
        summary: "The picture is cut into square regions, and each takes the mean of nine samples.",
    },
    Tutorial {
        group: LED_TUTORIAL,
        label: "II Dots",
        title: "Part II: round LEDs",
        effect: "billboard2",
        summary: "Outside a circle about the middle of each region, the colour fades to dark grey.",
    },
    Tutorial {
        group: LED_TUTORIAL,
        label: "III Steps",
        title: "Part III: luminance stepping",
        effect: "billboard3",
        summary: "A real LED has only so many shades, so each one's luminance is rounded up to a \
                  whole step, and its hue stays.",
    },
    Tutorial {
        group: LED_TUTORIAL,
        label: "IV Faults",
        title: "Part IV: colour boost and burnt-out LEDs",
        effect: "billboard4",
        summary: "The strongest channel takes from the other two, and a noise texture picks the \
                  LEDs that have burnt out.",
    },
    Tutorial {
        group: BLOG,
        label: "Levels",
        title: "Levels",
        effect: "levels:minInput=0.1,maxInput=0.85,gamma=1.4",
        summary: "The tones between a black point and a white point are stretched over the whole \
                  range, and gamma bends those in the middle.",
    },
    Tutorial {
        group: BLOG,
        label: "Contrast",
        title: "Brightness and contrast",
        effect: "brightness-contrast:brightness=0.05,contrast=1.5",
        summary: "Contrast moves each channel away from middle grey, and brightness then lifts it.",
    },
    Tutorial {
        group: BLOG,
        label: "Curves",
        title: "Curves",
        effect: "curves:ramp=cross-process",
        summary: "The shader does no sums: each channel looks its new value up in a ramp, which is \
                  a texture of one row.",
    },
    Tutorial {
        group: BLOG,
        label: "Bloom",
        title: "Ping-pong bloom",
        effect: "bloom:sigma=8",
        summary: "The highlights go to an FBO called ping, are blurred across into pong and down \
                  into ping again, and are added to the picture.",
    },
];

const LED_SUMMARY: &str = "It works in linear light, keeps the picture bright, and filters out the moire \
                   that the tutorial's dots have at a distance.";

/// Wide enough that the tutorial's lookup is true to a level, and any WebGL takes it.
const RAMP_TEXELS: u32 = 2048;

pub(super) fn page() -> Result<File> {
    // These bring the picture to a tutorial's shader as `render` does.
    let mut over_black = pipeline(&Chain::new().then(Billboard1::default()))?;
    over_black.passes.truncate(1);
    let resize = pipeline(&Chain::new())?;
    let mut script = include_str!("tutorials.js").to_owned();
    for (name, pipeline) in [("OVER_BLACK", &over_black), ("RESIZE", &resize)] {
        let steps = javascript::steps(pipeline, &runtime::shaders(pipeline).1);
        script += &format!("\n/** @type {{Step[]}} */\nconst {name} = {steps};\n");
    }

    let mut entries = Vec::new();
    for lesson in &TUTORIALS {
        let (mut helpers, _) =
            runtime::shaders(if lesson.group == BLOG { &resize } else { &over_black });
        // The lesson's own quad.vert may be edited.
        helpers.last_mut().into_iter().for_each(|vertex| vertex.name = "helper.vert".into());
        entries.push(Entry { helpers, ..lesson.entry()? });
    }
    entries.extend(walls()?);
    let textures = &runtime::textures(&textures()?)?;
    Page { about: ABOUT, entries: &entries, opening: "billboard3", textures, script: &script }
        .file()
}

fn pipeline(chain: &Chain) -> Result<Pipeline> {
    Pipeline::new(chain, Host::for_export(false), Sizing::ByHost)
}

impl Tutorial {
    fn entry(&self) -> Result<Entry> {
        let effect: Effect = self.effect.parse()?;
        let own = tutorial::FRAGMENTS.into_iter().filter(|it| it.name().starts_with(effect.name()));
        let mut shaders: Vec<_> = own.map(|it| port(it, Stage::Fragment, Dialect::Es100)).collect();
        shaders.push(port(tutorial::VERTEX, Stage::Vertex, Dialect::Es100));
        let file = &shaders[0].name;
        let passes = match effect {
            Effect::Bloom(_) => "bloomPasses".into(),
            Effect::Curves(_) => format!("colourPasses({file:?}, {:?})", ramps()),
            _ if effect.is_wall() => format!("billboardPasses({file:?})"),
            _ => format!("colourPasses({file:?})"),
        };
        Ok(Entry {
            id: effect.name(),
            group: self.group,
            label: self.label,
            title: self.title.into(),
            summary: self.summary.into(),
            follows_picture: true,
            controls: controls(&effect).collect(),
            shaders,
            sizes: "{}".into(),
            passes,
            ..Entry::default()
        })
    }
}

/// A choice's value is its index. The tutorials have no `columns`, and the noise is fixed.
fn controls(effect: &Effect) -> impl Iterator<Item = (String, serde_json::Value)> {
    let settings = effect.settings().filter(|(it, _)| !["columns", "seed"].contains(&it.name));
    settings.filter_map(|(param, value)| {
        let choices = match param.kind {
            Kind::Choice(options) => options.to_vec(),
            Kind::Ramp => ramps(),
            _ => Vec::new(),
        };
        let number = match value {
            Value::Int(n) => n as f32,
            Value::Float(x) => x,
            _ => choices.iter().position(|choice| *choice == value.to_string())? as f32,
        };
        let (name, value) = (param.name.to_owned(), number.into());
        let parameter = Parameter { name, value, place: 0, effect: effect.name(), param };
        let mut control = page::control(&parameter, parameter.about());
        if !choices.is_empty() {
            (control["max"], control["choices"]) = ((choices.len() - 1).into(), choices.into());
        }
        Some((parameter.name, control))
    })
}

fn ramps() -> Vec<&'static str> {
    Ramp::built_in_names().collect()
}

/// Part IV's noise, and each ramp as the reference engine gives it to curves.frag.
fn textures() -> Result<Vec<Texture>> {
    let mut textures = vec![Texture::new("noise", Pattern::noise(1).texels())];
    for name in ramps() {
        let chain = Chain::new().then(Curves::default().ramp(Ramp::named(name)?));
        let plan =
            chain.reference_plan(Host { max_side: RAMP_TEXELS, ..Host::for_export(true) })?;
        for input in plan.passes.iter().flat_map(|pass| &pass.inputs) {
            if let Image::Lookup(ramp) = &input.image {
                textures.push(Texture::new(name, ramp.texels()));
            }
        }
    }
    Ok(textures)
}

/// `led`, and each built-in preset that has it.
fn walls() -> Result<Vec<Entry>> {
    let led = Chain::new().then(Led::default());
    let mut walls = vec![("led", LED_SUMMARY, led.clone())];
    for preset in BUILT_IN {
        walls.push((preset.name, preset.summary(), Chain::preset(preset.name)?));
    }
    walls.retain(|(_, _, chain)| chain.effects.iter().any(|effect| effect.name() == "led"));
    let entry = |(id, summary, chain): (&'static str, &str, Chain)| {
        let mut entry = Entry {
            id,
            group: "Our own wall, and its presets",
            label: id,
            title: if id == "led" { "led: our own wall".into() } else { format!("led: {id}") },
            summary: summary.into(),
            follows_picture: true,
            ..Entry::of(&pipeline(&chain)?)
        };
        entry.shaders.splice(..0, material::files(&led)?.files);
        Ok(entry)
    };
    walls.into_iter().map(entry).collect()
}
