//! A JavaScript module with the ES 1.00 shaders in it, and a page that shows it off.

pub(super) mod page;
pub(super) mod runtime;

use super::glsl::paragraphs;
use super::pipeline::Pipeline;
use super::{File, Files, javascript, text};
use crate::Result;
use page::{Entry, Page};

const ABOUT: &str = "Shaders that ledwall exported, running on WebGL. ledwall.js, beside this page, \
                     draws the same on a canvas of your own.";

pub(super) const MANUAL: &str = "\
Open `index.html` and drop a picture or a video on it. The page needs no server and no other file.
If a picture's LEDs would be too small to see, it makes them larger.

`ledwall.js` is a module that draws the same. It depends on nothing, and runs on WebGL 1 and 2.

```js
import { Ledwall } from './ledwall.js';

const wall = await Ledwall.create(canvas);
wall.draw(image); // or a video, canvas, ImageBitmap or VideoFrame: it fills the canvas
```

`wall.set(name, value)` changes one of the module's `PARAMETERS` for the draws that follow, and
`wall.get(name)` reads it. A colour is `'#ffb000'`, or red, green and blue in 0..1. Setting
`pixelSize` puts `columns` and `rows` to 0, since they would take its place.
";

pub(super) fn files(pipeline: &Pipeline) -> Result<Files> {
    let (shaders, names) = runtime::shaders(pipeline);
    let textures = &runtime::textures(&pipeline.textures)?;
    let module = paragraphs(&[
        &text::heading("//", "An effect for a canvas, on WebGL 1 or 2.", &pipeline.chain),
        include_str!("module.js"),
        &runtime::script(),
        &javascript::parameters("PARAMETERS", pipeline),
        &javascript::passes(pipeline, &shaders, &names),
        textures,
    ]);
    let effects: Vec<_> = pipeline.chain.effects.iter().map(text::describe).collect();
    let entry = Entry {
        id: "ledwall",
        title: "The exported chain".into(),
        summary: effects.join(", then "),
        ..Entry::of(pipeline)
    };
    let page = Page { about: ABOUT, opening: entry.id, entries: &[entry], textures, script: "" };
    Ok(vec![page.file()?, File::text("ledwall.js", module)].into())
}
