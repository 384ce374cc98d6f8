//! index.html: one file that opens from disk, and runs one chain or a choice of them.
//!
//! Browsers refuse to import a module from a file. So the scripts beside this one are joined, with
//! the runtime and with tables of what to run.

use serde_json::{Map, Value, json};

use super::runtime;
use crate::Result;
use crate::export::glsl::paragraphs;
use crate::export::parameter::{Parameter, number};
use crate::export::pipeline::Pipeline;
use crate::export::{File, javascript, template};

/// All but main.js, which must follow the tables.
const SCRIPTS: [&str; 7] = [
    include_str!("dom.js"),
    include_str!("picture.js"),
    include_str!("greeting.js"),
    include_str!("lesson.js"),
    include_str!("view.js"),
    include_str!("controls.js"),
    include_str!("editor.js"),
];

pub(in crate::export) struct Page<'a> {
    /// What the page is, under its name.
    pub about: &'a str,
    pub entries: &'a [Entry],
    /// The `id` of the entry to show first.
    pub opening: &'a str,
    /// As [`runtime::textures`] writes them.
    pub textures: &'a str,
    /// Any JavaScript that the entries' passes need.
    pub script: &'a str,
}

/// A lesson, or an exported chain. lesson.js describes the same.
#[derive(Default)]
pub(in crate::export) struct Entry {
    pub id: &'static str,
    pub group: &'static str,
    pub label: &'static str,
    pub title: String,
    pub summary: String,
    pub follows_picture: bool,
    pub controls: Map<String, Value>,
    /// In the order that they are offered.
    pub shaders: Vec<File>,
    /// Shaders that the passes need, and the reader does not.
    pub helpers: Vec<File>,
    /// JavaScript for the `sizes` and the `passes` of its plan.
    pub sizes: String,
    pub passes: String,
}

impl Entry {
    /// It has no words yet.
    pub fn of(pipeline: &Pipeline) -> Self {
        let (shaders, names) = runtime::shaders(pipeline);
        let controls = pipeline.parameters.iter().map(|parameter| {
            (parameter.name.clone(), control(parameter, javascript::about(pipeline, parameter)))
        });
        Self {
            controls: controls.collect(),
            shaders,
            sizes: javascript::sizes(pipeline),
            passes: format!("() => {}", javascript::steps(pipeline, &names)),
            ..Self::default()
        }
    }

    /// `texts` gathers the shaders, so that entries share those that are the same.
    fn script<'a>(&'a self, texts: &mut Vec<&'a [u8]>) -> String {
        let shaders = self.shaders.iter().chain(&self.helpers).map(|File { name, content }| {
            let index = texts.iter().position(|text| text == content).unwrap_or_else(|| {
                texts.push(content);
                texts.len() - 1
            });
            format!("  {name:?}: GLSL[{index}],\n")
        });
        let shaders: String = shaders.collect();
        let words = json!({
            "id": self.id, "group": self.group, "label": self.label, "title": self.title,
            "summary": self.summary, "followsPicture": self.follows_picture,
            "files": self.shaders.iter().map(|file| file.name.as_str()).collect::<Value>(),
        });
        let fields = |map: &Map<String, Value>| {
            map.iter().map(|(key, value)| format!("  {key}: {value},\n")).collect::<String>()
        };
        format!(
            "{{\n{}  controls: {{\n{}}},\n  plan: {{\nsizes: {},\npasses: {},\nshaders: {{\n{shaders}}} }},\n}},\n",
            words.as_object().map(fields).unwrap_or_default(),
            fields(&self.controls),
            self.sizes,
            self.passes,
        )
    }
}

/// Adds what the page needs to know of a parameter to what a module says `about` it.
pub(in crate::export) fn control(parameter: &Parameter, mut about: Value) -> Value {
    about["param"] = parameter.param.name.into();
    about["place"] = parameter.place.into();
    about["usual"] = parameter.usual().map(number).to_vec().into();
    about
}

impl Page<'_> {
    pub fn file(&self) -> Result<File> {
        let mut texts = Vec::new();
        let entries: String = self.entries.iter().map(|entry| entry.script(&mut texts)).collect();
        let texts =
            texts.iter().map(|text| javascript::string(&String::from_utf8_lossy(text)) + ",\n");
        let script = paragraphs(&[
            &runtime::script(),
            &paragraphs(&SCRIPTS),
            self.script,
            &format!(
                "const ABOUT = {};\nconst OPENING = {};\n",
                json!(self.about),
                json!(self.opening)
            ),
            &format!("const GLSL = [\n{}];\n", texts.collect::<Vec<_>>().join("\n")),
            &format!("/** @type {{Entry[]}} */\nconst ENTRIES = [\n{entries}];\n"),
            self.textures,
            include_str!("main.js"),
        ]);
        let parts = [("/* STYLE */", include_str!("style.css")), ("// SCRIPT", &script)];
        Ok(File::text("index.html", template::fill(include_str!("index.html"), &parts)?))
    }
}
