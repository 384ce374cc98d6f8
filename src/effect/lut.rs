//! A colour grade from a 3D lookup table.

use image::{ImageBuffer, Rgba};

use super::curves::reading_ramp;
use super::table_layout::{Reading, TableLayout};
use super::{ColorTable, Kind, Passes};
use crate::picture::{Pixels, to_unorm16};
use crate::plan::{Filter, Pass, Planner, Texels, Uniform};
use crate::shader::{File, embed};
use crate::{Picture, Result};

const LUT: File = embed!("passes/lut.glsl");

/// The most steps of a table in a material, where it is an array. 33 and 65 reduce to it evenly.
const MATERIAL_STEPS: u32 = 17;

effect! {
    /// Looks each colour up in a 3D table, which can mix its channels.
    Lut "lut" {
        /// A 3D .cube file, or a picture of a table. With none, nothing changes.
        table "table": Option<ColorTable> = None, Kind::Table;
        /// How a picture holds its table. Where the picture cannot tell, auto is an error.
        layout "layout": TableLayout = TableLayout::Auto, TableLayout::CHOICE;
        /// How much of the table's result to mix in.
        amount "amount": f32 = 1.0, Kind::Float(0.0, 1.0);
    }
}

impl Passes for Lut {
    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let table = self.table.clone().unwrap_or_else(ColorTable::identity);
        let reading = table.reading(self.layout)?;
        let own_steps = reading.steps;
        let steps =
            if planner.host.is_material { own_steps.min(MATERIAL_STEPS) } else { own_steps };
        let note = (steps < own_steps)
            .then(|| format!("The material's table is reduced from {own_steps} steps to {steps}."));
        let sheet = Sheet { table, reading, steps };
        let ([min, max], shaper) = (sheet.table.domain(), sheet.table.shaper().cloned());
        let pass = (planner.color_pass("lut", LUT))
            .with("tableSteps", steps as f32)
            .with("tableTiles", sheet.tiles().map(|count| count as f32))
            .with("domainMin", Uniform::Vec3(min))
            .with("domainMax", Uniform::Vec3(max))
            .with("tableRange", sheet.table.range())
            .reads("table", sheet, Filter::Linear);
        let pass = match &shaper {
            Some(ramp) => reading_ramp(pass.define_if(true, "SHAPER"), "shaper", ramp, planner),
            None => pass,
        };
        Ok(vec![Pass { note, ..pass }])
    }

    fn check(&self) -> Result<()> {
        self.table.as_ref().map_or(Ok(()), |table| table.reading(self.layout).map(drop))
    }
}

/// A table as lut.glsl takes it.
#[derive(Debug, PartialEq)]
struct Sheet {
    table: ColorTable,
    reading: Reading,
    steps: u32,
}

impl Sheet {
    fn tiles(&self) -> [u32; 2] {
        let across = (self.steps - 1).isqrt() + 1;
        [across, self.steps.div_ceil(across)]
    }

    /// The table's colour at these steps of the sheet, which may lie between its own.
    fn entry(&self, at: [u32; 3]) -> [f32; 3] {
        let (spans, own_spans) = (self.steps - 1, self.reading.steps - 1);
        let mut sum = [0.0; 3];
        for corner in 0..if spans == own_spans { 1 } else { 8 } {
            let mut weight = 1.0;
            let own = std::array::from_fn(|axis| {
                let (scaled, is_above) = (at[axis] * own_spans, corner >> axis & 1);
                let past = (scaled % spans) as f32 / spans as f32;
                weight *= if is_above == 1 { past } else { 1.0 - past };
                (scaled / spans + is_above).min(own_spans)
            });
            let entry = self.table.entry(self.reading, own);
            sum = std::array::from_fn(|channel| sum[channel] + weight * entry[channel]);
        }
        sum
    }
}

impl Texels for Sheet {
    fn texels(&self) -> Picture {
        let (steps, [across, up], [low, high]) = (self.steps, self.tiles(), self.table.range());
        let texel = |x: u32, y: u32| {
            let blue = (y / steps * across + x / steps).min(steps - 1);
            let entry = self.entry([x % steps, y % steps, blue]);
            let [r, g, b] = entry.map(|value| to_unorm16((value - low) / (high - low)));
            Rgba([r, g, b, u16::MAX])
        };
        Pixels::Sixteen(ImageBuffer::from_fn(across * steps, up * steps, texel)).into()
    }
}
