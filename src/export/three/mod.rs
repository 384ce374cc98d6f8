//! A module for three.js: a material for any mesh, and a pass for EffectComposer.

use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, Engine};
use image::DynamicImage;

use super::glsl::paragraphs;
use super::material::{LARGE, Material, Variables};
use super::pipeline::Pipeline;
use super::wrapper::Wrapper;
use super::{File, Files, javascript, template, text};
use crate::Result;
use crate::gl::Uniform;
use crate::gl::dialect::Dialect;

const NO_WALL: &str = "The chain has no wall, so there is only the pass: no material, and no page.";

pub(super) fn files(pipeline: &Pipeline) -> Result<Files> {
    let has_wall = pipeline.chain.effects.iter().any(|effect| effect.is_wall());
    let material = has_wall.then(|| Material::new(&pipeline.chain)).transpose()?;
    let heading = text::heading("//", "An LED wall for three.js.", &pipeline.chain);

    let mut module = paragraphs(&[
        &heading,
        "import * as THREE from \"three\";\n\
         import { FullScreenQuad, Pass } from \"three/addons/postprocessing/Pass.js\";\n",
        javascript::SETTINGS,
        include_str!("settings.js"),
        include_str!("pass.js"),
        &pass_tables(pipeline),
    ]);
    let mut types = paragraphs(&[&heading, include_str!("pass.d.ts"), &values("Pass", pipeline)]);
    let mut files = Vec::new();
    if let Some(material) = &material {
        let tables = material_tables(material);
        module = paragraphs(&[
            &module,
            &tables,
            include_str!("picture.js"),
            include_str!("material.js"),
        ]);
        let values = values("Material", &material.pipeline);
        types = paragraphs(&[&types, include_str!("material.d.ts"), &values]);
        // Browsers refuse to import a module from a file, so the page has it inline.
        let script = paragraphs(&[&module, include_str!("page.js")]);
        let page = template::fill(include_str!("page.html"), &[("// SCRIPT", &script)])?;
        files.push(File::text("index.html", page));
    }
    files.extend([File::text("ledwall.js", module), File::text("ledwall.d.ts", types)]);
    Ok(Files { files, caveat: material.map_or(Some(NO_WALL.into()), |material| material.caveat) })
}

/// What pass.js reads.
fn pass_tables(pipeline: &Pipeline) -> String {
    let wrapper = Wrapper { dialect: Dialect::Es300, fetches: true };
    // three.js writes the line with the version itself.
    let version = format!("#version {}\n", wrapper.dialect.version());
    let (shaders, names) = pipeline
        .shader_files("frag", |_, pass| wrapper.fragment(pipeline, pass, "").replace(&version, ""));
    let textures = pipeline.textures.iter().map(|texture| {
        let image = DynamicImage::from(texture.picture.clone()).flipv().into_rgba8();
        let ((width, height), bytes) = (image.dimensions(), BASE64_STANDARD.encode(&*image));
        format!("  {}: [{width}, {height}, \"{bytes}\"],\n", texture.name)
    });
    paragraphs(&[
        &javascript::parameters("PASS_PARAMETERS", pipeline),
        &javascript::passes(pipeline, &shaders, &names),
        &format!(
            "/** @type {{Record<string, [width: number, height: number, rgba: string]>}} */\n\
             const TEXTURES = {{\n{}}};\n",
            textures.collect::<String>()
        ),
    ])
}

/// What material.js reads.
fn material_tables(material: &Material) -> String {
    let code = javascript::string(&material.code("uv", Variables::Global));
    let parameters = javascript::parameters("MATERIAL_PARAMETERS", &material.pipeline);
    let effects = &material.pipeline.chain.effects;
    let names = effects.iter().flat_map(|effect| effect.settings()).map(|(param, _)| param.name);
    let fixed: BTreeSet<_> =
        names.filter(|name| material.parameters().iter().all(|it| it.name != *name)).collect();
    format!(
        "{parameters}\n/** @type {{string[]}} */\nconst MATERIAL_FIXED = {:?};\nconst MATERIAL_LARGE = {LARGE:?};\n\n\
         const MATERIAL = {code};\n",
        Vec::from_iter(fixed)
    )
}

/// The TypeScript type of each parameter, by name.
fn values(class: &str, pipeline: &Pipeline) -> String {
    let fields = pipeline.parameters.iter().map(|parameter| {
        let kind = if matches!(parameter.value, Uniform::Float(_)) { "number" } else { "Colour" };
        format!("  /** {} */\n  {}: {kind};\n", parameter.param.help, parameter.name)
    });
    format!("export interface {class}Values {{\n{}}}\n", fields.collect::<String>())
}
