//! A context's state, as far as GL will tell.

use std::collections::BTreeMap;

use ledwall::glow::{self, HasContext};

/// Each value by its GL name and, where it has one, its index.
#[derive(PartialEq)]
pub struct Snapshot(BTreeMap<(&'static str, u32, u32), [u32; 16]>);

impl Snapshot {
    /// Asks for every enum in the ranges where GL keeps its state, so that the list owes nothing
    /// to what the library thinks it changes. `texture`'s own parameters count too.
    pub fn take(gl: &glow::Context, texture: glow::Texture) -> Self {
        let mut values = BTreeMap::new();
        let mut ask = |kind, name, index, get: &dyn Fn(&mut [f32])| {
            // Some lists, such as that of compressed formats, are long.
            let mut answer = [0.0; 1024];
            get(&mut answer);
            if unsafe { gl.get_error() } == glow::NO_ERROR {
                values.insert((kind, name, index), std::array::from_fn(|i| answer[i].to_bits()));
            }
        };
        unsafe {
            assert_eq!(gl.get_error(), glow::NO_ERROR, "a GL error is pending");
            let names = (0x0b00..0x0e00).chain(0x3000..0x3008).chain(0x8000..0x9400);
            for name in names.filter(|name| !CLOCKS.contains(name)) {
                ask("glGet", name, 0, &|answer| gl.get_parameter_f32_slice(name, answer));
            }
            for index in 0..8 {
                for name in (0x8622..=0x8625).chain([0x886a, 0x889f, 0x88fe]) {
                    ask("attribute", name, index, &|answer| {
                        gl.get_vertex_attrib_parameter_f32_slice(index, name, answer)
                    });
                }
                if gl.version().major >= 3 {
                    ask("draw buffer", glow::BLEND, index, &|answer| {
                        answer[0] = gl.get_parameter_indexed_i32(glow::BLEND, index) as f32
                    });
                }
            }

            let active = gl.get_parameter_i32(glow::ACTIVE_TEXTURE) as u32;
            for unit in 0..16 {
                gl.active_texture(glow::TEXTURE0 + unit);
                for name in [glow::TEXTURE_BINDING_2D, glow::SAMPLER_BINDING] {
                    ask("unit", name, unit, &|answer| gl.get_parameter_f32_slice(name, answer));
                }
            }
            let bound = gl.get_parameter_texture(glow::TEXTURE_BINDING_2D);
            gl.bind_texture(glow::TEXTURE_2D, Some(texture));
            for name in
                (0x2800..=0x2803).chain(0x813a..=0x813d).chain([glow::TEXTURE_MAX_ANISOTROPY])
            {
                ask("texture", name, 0, &|answer| {
                    answer[0] = gl.get_tex_parameter_f32(glow::TEXTURE_2D, name)
                });
            }
            gl.bind_texture(glow::TEXTURE_2D, bound);
            gl.active_texture(active);
        }
        assert!(values.len() > 150, "GL answered only {} questions", values.len());
        Self(values)
    }

    /// The names of the values that differ.
    pub fn changes(&self, before: &Self) -> Vec<String> {
        let names = self.0.keys().chain(before.0.keys().filter(|name| !self.0.contains_key(name)));
        let changed = names.filter(|name| self.0.get(name) != before.0.get(name));
        changed.map(|(kind, name, index)| format!("{kind} {name:#06x} [{index}]")).collect()
    }
}

/// Values that change by themselves: the time, and NVIDIA's and AMD's counts of free memory.
const CLOCKS: [u32; 7] = [glow::TIMESTAMP, 0x9049, 0x904a, 0x904b, 0x87fb, 0x87fc, 0x87fd];
