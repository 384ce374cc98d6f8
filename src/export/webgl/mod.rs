//! A JavaScript module with the ES 1.00 shaders in it, and a page that shows it off.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::glsl::paragraphs;
use super::pipeline::Pipeline;
use super::wrapper::Wrapper;
use super::{File, Files, javascript, template, text};
use crate::Result;
use crate::gl::dialect::Dialect;

const WRAPPER: Wrapper = Wrapper::new(Dialect::Es100);

pub(super) const MANUAL: &str = "\
Open `index.html` and drop a picture or a video on it. The page needs no server, because it holds
its own copy of the module.

`ledwall.js` is that module. It depends on nothing, and runs on WebGL 1 and 2.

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
    let (mut shaders, names) =
        pipeline.shader_files("frag", |_, pass| WRAPPER.fragment(pipeline, pass, ""));
    shaders.insert(0, File::text("quad.vert", WRAPPER.vertex(pipeline)));
    let module = paragraphs(&[
        &text::heading("//", "An effect for a canvas, on WebGL 1 or 2.", &pipeline.chain),
        javascript::SETTINGS,
        include_str!("runtime.js"),
        &javascript::parameters("PARAMETERS", pipeline),
        &javascript::passes(pipeline, &shaders, &names),
        &textures(pipeline)?,
    ]);
    // Browsers refuse to import a module from a file, so the page has it inline.
    let script = paragraphs(&[&module, include_str!("page.js")]);
    let page = template::fill(include_str!("page.html"), &[("// SCRIPT", &script)])?;
    Ok(vec![File::text("index.html", page), File::text("ledwall.js", module)].into())
}

fn textures(pipeline: &Pipeline) -> Result<String> {
    let mut js = String::from("/** @type {Record<string, string>} */\nconst TEXTURES = {\n");
    for texture in &pipeline.textures {
        let png = BASE64_STANDARD.encode(texture.png()?);
        js += &format!("  {}: \"data:image/png;base64,{png}\",\n", texture.name);
    }
    Ok(js + "};\n")
}
