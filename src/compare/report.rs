//! One self-contained web page about any number of compared pairs.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use image::ImageFormat;

use super::heatmap::SCALE;
use crate::{Error, Picture, Result};

#[derive(Default)]
pub(crate) struct Report {
    sections: String,
}

impl Report {
    /// Starts a section with a table of facts.
    pub fn add(&mut self, title: &str, same: bool, facts: &[(&str, String)]) {
        let class = if same { "same" } else { "different" };
        self.sections += &format!("<h2 class=\"{class}\">{}</h2>\n<dl>\n", escaped(title));
        for (name, value) in facts {
            self.sections += &format!("<dt>{}</dt><dd>{}</dd>\n", escaped(name), escaped(value));
        }
        self.sections += "</dl>\n";
    }

    /// Adds two named pictures and their heat map. The page's script builds the wipe from them.
    pub fn show(
        &mut self,
        names: &[String; 2],
        pictures: &[Picture; 2],
        heatmap: &Picture,
    ) -> Result<()> {
        let stops = SCALE.map(|[r, g, b]| format!("#{r:02x}{g:02x}{b:02x}")).join(",");
        let legend = format!(
            "Error in levels: 1 <span class=\"scale\" \
             style=\"background:linear-gradient(90deg,{stops})\"></span> 255"
        );
        self.sections += "<div class=\"pictures\">\n";
        for (name, picture) in names.iter().zip(pictures) {
            self.sections += &figure(picture, &escaped(name), &escaped(name))?;
        }
        self.sections += &figure(heatmap, "Heat map", &legend)?;
        self.sections += "</div>\n";
        Ok(())
    }

    pub fn html(&self) -> String {
        include_str!("report.html").replacen("<!-- sections -->", &self.sections, 1)
    }
}

fn figure(picture: &Picture, alt: &str, caption: &str) -> Result<String> {
    // Without its profile, so that the browser shows the values that were compared.
    let bare = Picture::from(picture.pixels.clone());
    let png = bare.encode(ImageFormat::Png).map_err(|error| Error::Invalid(error.to_string()))?;
    Ok(format!(
        "<figure><img alt=\"{alt}\" src=\"data:image/png;base64,{}\">\
         <figcaption>{caption}</figcaption></figure>\n",
        STANDARD.encode(png)
    ))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
