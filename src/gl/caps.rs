//! What a context can do, decided from the context itself and never from what was asked for.

use glow::HasContext;

use super::{Format, Profile};
use crate::{Error, Result, Size};

#[derive(Debug, Clone)]
pub(crate) struct Caps {
    pub renderer: String,
    pub profile: Profile,
    /// The longest side of a texture or viewport.
    pub max_side: u32,
    /// Whether the driver draws on the CPU.
    pub on_cpu: bool,
    /// Whether it is from before OpenGL 3 and ES 3, when a shader could be too long to run.
    pub is_old: bool,
    /// Whether fragment shaders have `dFdx`.
    pub derivatives: bool,
    /// Formats that can be sampled bilinearly, most precise first.
    filterable: Vec<Format>,
    /// Formats that can be drawn to.
    pub(super) targets: Vec<Format>,
    pub(super) has: Features,
}

/// State that only some contexts have. Touching it on any other is a GL error.
#[derive(Debug, Clone, Copy)]
pub(super) struct Features {
    pub vertex_arrays: bool,
    pub samplers: bool,
    pub pixel_buffers: bool,
    pub row_length: bool,
    pub pack_row_length: bool,
    /// Separate bindings for the framebuffers that are read and drawn.
    pub read_framebuffer: bool,
    pub srgb_switch: bool,
    pub texture_queries: bool,
    /// Blending and a colour mask for each draw buffer.
    pub indexed_state: bool,
    pub sample_mask: bool,
    pub anisotropy: bool,
    pub clip_control: bool,
    pub rasterizer_discard: bool,
    pub eight_clip_planes: bool,
}

impl Caps {
    pub(super) fn query(gl: &glow::Context) -> Result<Self> {
        let text = |name| unsafe { gl.get_parameter_string(name) };
        let number = |name| unsafe { gl.get_parameter_i32(name) };
        let ext = |name: &str| gl.supported_extensions().contains(name);
        let (es, version) = (gl.version().is_embedded, (gl.version().major, gl.version().minor));
        let v3 = version >= (3, 0);

        if version < (2, 0) || !(es || v3 || ext("GL_ARB_framebuffer_object")) {
            return Err(Error::Gl(format!(
                "OpenGL {} is too old: shaders and framebuffer objects are needed. \
                 Install the driver for your graphics card",
                text(glow::VERSION)
            )));
        }
        // A context may lack the fixed functions in three ways.
        let is_core = || {
            let has = |name, bit| number(name) as u32 & bit != 0;
            (v3 && has(glow::CONTEXT_FLAGS, glow::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT))
                || (version == (3, 1) && !ext("GL_ARB_compatibility"))
                || (version >= (3, 2)
                    && has(glow::CONTEXT_PROFILE_MASK, glow::CONTEXT_CORE_PROFILE_BIT))
        };
        let profile = match (es, v3) {
            (true, true) => Profile::Es3,
            (true, false) => Profile::Es2,
            _ if is_core() => Profile::Core,
            _ => Profile::Compat,
        };

        let desktop_float = !es && (v3 || ext("GL_ARB_texture_float"));
        let float = desktop_float || v3 || ext("GL_OES_texture_float");
        let half = desktop_float || v3 || ext("GL_OES_texture_half_float");
        let unorm16 = !es || ext("GL_EXT_texture_norm16");
        // Each format, whether it exists, and whether it can be filtered.
        let formats = [
            (Format::Unorm16, unorm16, true),
            (Format::Float, float, !es || ext("GL_OES_texture_float_linear")),
            (Format::Half, half, !es || v3 || ext("GL_OES_texture_half_float_linear")),
            (Format::Unorm8, true, true),
        ];
        let present = formats.iter().filter(|(_, exists, _)| *exists);

        let mut viewport = [0; 2];
        unsafe { gl.get_parameter_i32_slice(glow::MAX_VIEWPORT_DIMS, &mut viewport) };
        let renderer = text(glow::RENDERER);
        let software = ["llvmpipe", "softpipe", "swiftshader", "software", "basic render"];
        Ok(Self {
            on_cpu: software.iter().any(|name| renderer.to_lowercase().contains(name)),
            renderer,
            profile,
            is_old: !v3,
            derivatives: !es || v3 || ext("GL_OES_standard_derivatives"),
            max_side: number(glow::MAX_TEXTURE_SIZE).min(viewport[0]).min(viewport[1]) as u32,
            filterable: present.clone().filter(|row| row.2).map(|row| row.0).collect(),
            targets: present.map(|row| row.0).collect(),
            has: Features {
                vertex_arrays: v3
                    || ext("GL_ARB_vertex_array_object")
                    || ext("GL_OES_vertex_array_object")
                    || (cfg!(target_vendor = "apple") && ext("GL_APPLE_vertex_array_object")),
                samplers: if es { v3 } else { version >= (3, 3) || ext("GL_ARB_sampler_objects") },
                pixel_buffers: if es {
                    v3 || ext("GL_NV_pixel_buffer_object")
                } else {
                    version >= (2, 1)
                },
                row_length: !es || v3 || ext("GL_EXT_unpack_subimage"),
                pack_row_length: !es || v3 || ext("GL_NV_pack_subimage"),
                read_framebuffer: !es || v3,
                srgb_switch: (!es && v3)
                    || ext("GL_ARB_framebuffer_sRGB")
                    || ext("GL_EXT_sRGB_write_control"),
                texture_queries: !es || version >= (3, 1),
                indexed_state: if es { version >= (3, 2) } else { v3 },
                sample_mask: version >= if es { (3, 1) } else { (3, 2) }
                    || ext("GL_ARB_texture_multisample"),
                anisotropy: ext("GL_EXT_texture_filter_anisotropic"),
                clip_control: ext("GL_ARB_clip_control") || ext("GL_EXT_clip_control"),
                rasterizer_discard: v3 || ext("GL_EXT_transform_feedback"),
                eight_clip_planes: !es && number(glow::MAX_CLIP_DISTANCES) >= 8,
            },
        })
    }

    pub(super) fn keep_targets(&mut self, works: impl Fn(Format) -> bool) {
        self.targets.retain(|&format| works(format));
    }

    /// The most precise format that one pass can draw to and the next can filter.
    pub fn precise(&self) -> Format {
        let mut formats = self.filterable.iter().copied();
        formats.find(|&format| self.can_blur(format)).unwrap_or(Format::Unorm8)
    }

    /// The most precise format that 16-bit pixels can be uploaded to and filtered in.
    pub fn deep(&self) -> Format {
        // ES 2 fills a half-float texture from half floats only.
        let takes_floats =
            |format: &Format| *format != Format::Half || self.profile != Profile::Es2;
        self.filterable.iter().copied().find(takes_floats).unwrap_or(Format::Unorm8)
    }

    /// Whether one pass can draw to this format, and the next filter it.
    fn can_blur(&self, format: Format) -> bool {
        self.targets.contains(&format) && self.filterable.contains(&format)
    }

    /// The format, no worse than `precise`, that is quickest to sample at this size. Floats need
    /// no unpacking, which counts on a CPU, until their bulk costs more than that saves.
    pub fn quick(&self, size: Size) -> Format {
        if self.on_cpu && size.pixels() <= 1 << 18 && self.can_blur(Format::Float) {
            Format::Float
        } else {
            self.precise()
        }
    }

    pub fn check_size(&self, size: Size) -> Result<()> {
        crate::limits::check_texture(size, self.max_side)
    }
}
