//! Drawing a chain as a port does.

use std::borrow::Cow;
use std::rc::Rc;

use glam::Vec4;
use image::{DynamicImage, Rgba, RgbaImage};

use super::mistake::Mistake::{self, *};
use super::mistake::{billboard, stepping};
use crate::compare::area::Area;
use crate::compare::loss::Scaling;
use crate::compare::plane::{Image, Plane};
use crate::compare::resample::Kernel;
use crate::geometry::places;
use crate::picture::{Pixels, Rgba16Image, to_unorm16};
use crate::plan::{self, Pass};
use crate::{Chain, Engine, Picture, Renderer, Result, Size};

#[derive(Clone)]
pub(crate) struct Port {
    pub chain: Chain,
    pub source: Rc<Picture>,
    /// Of what it draws.
    pub size: Size,
    pub mistake: Option<Mistake>,
    /// Whether a black cell turns black, gaps too. In the tutorial's listing it is 0/0.
    pub blackens: bool,
    /// Whether its picture keeps more than 8 bits. A glow changes so little from one try to the next
    /// that rounding would hide it.
    pub is_deep: bool,
    /// Whether each pass rounds its result to 8 bits.
    pub(super) has_8_bit_fbos: bool,
}

impl Port {
    pub fn new(chain: Chain, source: &Rc<Picture>, size: Size) -> Self {
        let source = source.clone();
        Self {
            chain,
            source,
            size,
            mistake: None,
            blackens: false,
            is_deep: false,
            has_8_bit_fbos: false,
        }
    }

    pub fn with_chain(&self, chain: Chain) -> Self {
        Self { chain, ..self.clone() }
    }

    pub fn with_mistake(&self, mistake: Option<Mistake>) -> Self {
        Self { mistake, ..self.clone() }
    }

    pub fn with_size(&self, size: Size) -> Self {
        Self { size, ..self.clone() }
    }

    /// The other way with black cells, if its wall divides by their luminance.
    pub fn other_listing(&self) -> Option<Self> {
        let divides = billboard(&self.chain).is_some_and(|at| stepping(&self.chain) == Some(at));
        divides.then(|| Self { blackens: !self.blackens, ..self.clone() })
    }

    pub fn draw(&self, gl: &mut Renderer, engine: Engine) -> Result<Picture> {
        let chain = self.mistake.map_or(Ok(self.chain.clone()), |it| it.in_chain(&self.chain))?;
        let (wall, size) = (billboard(&chain), self.source.size());
        let source = match self.mistake {
            Some(NoPicture) => Cow::Owned(
                RgbaImage::from_pixel(size.width, size.height, Rgba([0, 0, 0, 255])).into(),
            ),
            Some(GridOrigin) => Cow::Owned(flipped(self.source.as_ref().clone())),
            Some(ShiftedSamples(by)) if wall.is_none() => Cow::Owned(shifted(&self.source, by)),
            _ => Cow::Borrowed(&*self.source),
        };
        let is_within_wall = self.blackens
            || matches!(self.mistake, Some(Nearest(_) | ShiftedSamples(_) | ShiftedCoordinates(_)));
        gl.set_engine(engine);
        let result = match wall.filter(|_| is_within_wall) {
            Some(at) => self.in_parts(gl, engine, &chain, at, source)?,
            None => self.render(gl, &chain, &source, [0.0; 2])?,
        };
        Ok(self.read_back(result))
    }

    /// With what its mistake does to a finished picture.
    pub(super) fn read_back(&self, result: Picture) -> Picture {
        match self.mistake {
            Some(UpsideDown | GridOrigin) => flipped(result),
            Some(ChannelOrder) => {
                let swapped = |it: Vec4| Vec4::new(it.z, it.y, it.x, it.w);
                Plane::of(&result, self.size.into(), swapped).picture(result.is_deep())
            }
            Some(ShiftedResult(by)) => shifted(&result, by),
            _ => result,
        }
    }

    /// What comes before the billboard at `at`, then that, and then the rest.
    fn in_parts(
        &self,
        gl: &mut Renderer,
        engine: Engine,
        chain: &Chain,
        at: usize,
        mut source: Cow<Picture>,
    ) -> Result<Picture> {
        let part = |effects: &[_]| Chain::from_iter(effects.iter().cloned());
        let (mut front, mut rest) = (part(&chain.effects[..=at]), part(&chain.effects[at + 1..]));
        if let Some(Nearest(by) | ShiftedSamples(by)) = self.mistake {
            if at > 0 {
                source =
                    Cow::Owned(gl.render(&part(&chain.effects[..at]), &source, source.size())?);
            }
            let side = chain.effects[at].pitch(source.size()).unwrap_or(1.0).into();
            let moved = |axis: usize, place: f64| match self.mistake {
                Some(Nearest(_)) => (place + by[axis]).floor() + 0.5,
                _ => place + by[axis],
            };
            (source, front) =
                (Cow::Owned(sampled(&source, side, moved)), part(&chain.effects[at..=at]));
        }
        let shift = if let Some(ShiftedCoordinates(by)) = self.mistake { by } else { [0.0; 2] };
        if shift != [0.0; 2] {
            // Only the tutorial's own shader has those coordinates.
            gl.set_engine(Engine::Reference);
        }
        let mut wall = self.render(gl, &front, &source, shift)?;
        if let Some(full) = front.effects.last_mut().filter(|_| self.blackens) {
            let whole_cells = [("pixelRadius", 1.0), ("tolerance", 0.0), ("luminanceBoost", 1.0)];
            whole_cells.into_iter().try_for_each(|(name, value)| full.set_nearest(name, value))?;
            let is_lit = |it: Vec4| it.truncate().max_element() > 0.5;
            let lit =
                Plane::of(&self.render(gl, &front, &source, shift)?, self.size.into(), is_lit);
            let blackened =
                Image::of_all(&wall).zip(&lit, |it, lit| if lit { it } else { Vec4::W });
            wall = blackened.picture(wall.is_deep());
        }
        gl.set_engine(engine);
        rest.scale_lengths(self.size.width as f32 / source.size().width as f32)?;
        if rest.effects.is_empty() { Ok(wall) } else { self.render(gl, &rest, &wall, [0.0; 2]) }
    }

    /// `shift` is added to the billboard's coordinates, in texels.
    fn render(
        &self,
        gl: &mut Renderer,
        chain: &Chain,
        source: &Picture,
        shift: [f64; 2],
    ) -> Result<Picture> {
        if shift == [0.0; 2] && !self.has_8_bit_fbos {
            let render = if self.is_deep { Renderer::render_deep } else { Renderer::render };
            return render(gl, chain, source, self.size);
        }
        gl.render_altered(chain, source, self.size, |pass: &mut Pass| {
            if pass.inputs.iter().any(|input| input.name == "billboardTexture") {
                (0..2).for_each(|i| pass.window[i] += shift[i] as f32 / source.size().to_f32()[i]);
            }
            let read = pass.inputs.iter_mut().filter_map(|input| match &mut input.image {
                plan::Image::Fbo(fbo) => Some(fbo),
                _ => None,
            });
            read.chain([&mut pass.output]).for_each(|fbo| fbo.eight_bit |= self.has_8_bit_fbos);
        })
    }
}

fn flipped(picture: Picture) -> Picture {
    DynamicImage::from(picture).flipv().into()
}

/// As bilinear lookups give it.
fn shifted(picture: &Picture, [right, up]: [f64; 2]) -> Picture {
    let area = Area::from(picture.size()).moved([-right, up]);
    Scaling::by(area, Some(Kernel::Triangle)).picture(picture, picture.size().into())
}

/// Each cell of this side in the one colour that its samples give.
fn sampled(source: &Picture, side: f64, moved: impl Fn(usize, f64) -> f64) -> Picture {
    let Size { width, height } = source.size();
    let cell_of = |pixel: u32| ((f64::from(pixel) + 0.5) / side) as u32;
    let mut rows = Vec::new();
    for row in 0..=cell_of(height - 1) {
        let color = |column| samples(source, side, [column, row], &moved).with_w(1.0).to_array();
        let cells = Vec::from_iter((0..=cell_of(width - 1)).map(|it| color(it).map(to_unorm16)));
        rows.push((0..width).flat_map(|x| cells[cell_of(x) as usize]).collect::<Vec<_>>());
    }
    let top_down = (0..height).rev().map(|y| &rows[cell_of(y) as usize][..]).collect::<Vec<_>>();
    Pixels::Sixteen(Rgba16Image::from_raw(width, height, top_down.concat()).unwrap_or_default())
        .into()
}

/// The mean of a billboard's nine samples in a cell, counted from the lower left. `moved` may change
/// a sample's place along an axis, in texels.
pub(crate) fn samples(
    source: &Picture,
    side: f64,
    cell: [u32; 2],
    moved: impl Fn(usize, f64) -> f64,
) -> Vec4 {
    let texel = |x: f64, y: f64| {
        let pixel = Vec4::from(source.pixel(x as u32, y as u32));
        pixel * pixel.w
    };
    let sample = |(column, row): (u32, u32)| {
        let place = |axis: usize, third: u32| {
            moved(axis, side * (f64::from(cell[axis]) + (f64::from(third) + 0.5) / 3.0))
        };
        let (x, y) =
            (place(0, column) - 0.5, f64::from(source.size().height) - place(1, row) - 0.5);
        let across = |y| texel(x.floor(), y).lerp(texel(x.ceil(), y), (x - x.floor()) as f32);
        across(y.floor()).lerp(across(y.ceil()), (y - y.floor()) as f32)
    };
    places(Size::new(3, 3)).map(sample).sum::<Vec4>() / 9.0
}
