//! A colour grade from a 3D lookup table.

use image::{ImageBuffer, Rgba};

use super::color_table::{ColorTable, TableLayout};
use super::{Kind, Passes};
use crate::picture::{Pixels, to_unorm16};
use crate::plan::{Filter, Image, Lookup, Pass, Planner, Texels, Uniform};
use crate::shader::{File, embed};
use crate::{Picture, Result};

const LUT: File = embed!("passes/lut.glsl");

effect! {
    /// Looks each colour up in a 3D table, which can mix its channels.
    Lut "lut" {
        /// A 3D .cube file, or a picture of a table. With none, nothing changes.
        table "table": Option<ColorTable> = None, Kind::Table;
        /// How a picture holds its table. Where two fit its size, auto takes the smoother.
        layout "layout": TableLayout = TableLayout::Auto, TableLayout::CHOICE;
        /// How much of the table's result to mix in.
        amount "amount": f32 = 1.0, Kind::Float(0.0, 1.0);
    }
}

impl Passes for Lut {
    fn fast(&self, planner: &mut Planner) -> Result<()> {
        let table = self.table.clone().unwrap_or_else(ColorTable::identity);
        let (layout, steps) = table.reading(self.layout)?;
        let sheet = Sheet { table, layout, steps };
        let [min, max] = sheet.table.domain();
        planner.recolor(
            Pass::new("lut", LUT)
                .with("tableSteps", steps as f32)
                .with("tableTiles", sheet.tiles().map(|count| count as f32))
                .with("domainMin", Uniform::Vec3(min))
                .with("domainMax", Uniform::Vec3(max))
                .with("tableRange", sheet.table.range())
                .reads("table", &Image::Lookup(Lookup::new(sheet)), Filter::Linear),
        );
        Ok(())
    }

    fn check(&self) -> Result<()> {
        self.table.as_ref().map_or(Ok(()), |table| table.reading(self.layout).map(drop))
    }
}

/// A table as lut.glsl takes it.
#[derive(Debug, PartialEq)]
struct Sheet {
    table: ColorTable,
    layout: TableLayout,
    steps: u32,
}

impl Sheet {
    fn tiles(&self) -> [u32; 2] {
        let across = (self.steps - 1).isqrt() + 1;
        [across, self.steps.div_ceil(across)]
    }
}

impl Texels for Sheet {
    fn texels(&self) -> Picture {
        let (steps, [across, up], [low, high]) = (self.steps, self.tiles(), self.table.range());
        let texel = |x: u32, y: u32| {
            let blue = (y / steps * across + x / steps).min(steps - 1);
            let entry = self.table.entry(self.layout, steps, [x % steps, y % steps, blue]);
            let [r, g, b] = entry.map(|value| to_unorm16((value - low) / (high - low)));
            Rgba([r, g, b, u16::MAX])
        };
        Pixels::Sixteen(ImageBuffer::from_fn(across * steps, up * steps, texel)).into()
    }
}
