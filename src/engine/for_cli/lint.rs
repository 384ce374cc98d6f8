//! A user's shaders that compile, and still do not do what was meant.

use std::cell::RefCell;

use super::own::{UsersPass, users_passes};
use crate::shader::Overrides;
use crate::{Chain, Error, Picture, Renderer, Result, Size};

/// Nearly every shader shows something even at this size.
const GLIMPSE: Size = Size::new(16, 16);

/// The warning for a folder of which the chain runs nothing.
pub(crate) fn unused(overrides: &Overrides, chain: &Chain) -> Option<String> {
    let folder = overrides.0.values().find_map(|code| code.path.parent())?.display();
    let names = overrides.0.keys().map(String::as_str).collect::<Vec<_>>().join(" or ");
    users_passes(overrides, chain)
        .is_empty()
        .then(|| format!("warning: {folder} replaces nothing: this chain does not run {names}"))
}

/// Whether the user's shaders leave anything to be seen. In an animation, one frame is enough.
#[derive(Default)]
pub(crate) struct Visibility(RefCell<Option<Result<()>>>);

impl Visibility {
    /// Tries a frame, for a result of `size`, unless an earlier one has settled it.
    pub fn look(
        &self,
        renderer: &mut Renderer,
        chain: &Chain,
        frame: &Picture,
        size: Size,
    ) -> &Self {
        let is_open = *self.0.borrow() != Some(Ok(())) && !renderer.overrides().0.is_empty();
        if is_open && !is_transparent(frame) {
            self.0.replace(Some(check_each_effect(renderer, chain, frame, size)));
        }
        self
    }

    pub fn verdict(&self) -> Result<()> {
        self.0.borrow().clone().unwrap_or(Ok(()))
    }
}

/// Each is looked at by itself, since a wall after it would give black LEDs that are opaque.
fn check_each_effect(
    renderer: &mut Renderer,
    chain: &Chain,
    source: &Picture,
    size: Size,
) -> Result<()> {
    let mut so_far = Chain::new();
    for effect in &chain.effects {
        so_far = so_far.then(effect.clone());
        let passes = users_passes(renderer.overrides(), &Chain::new().then(effect.clone()));
        let Some(UsersPass { pass, .. }) = passes.last() else { continue };
        if is_transparent(&renderer.unfiltered(|it| it.render(&so_far, source, GLIMPSE))?)
            && is_transparent(&renderer.render(&so_far, source, size)?)
        {
            let overrides = renderer.overrides();
            let code = overrides.get(&pass.shader).or(overrides.vertex(&pass.shader));
            let cause = "nothing of its result can be seen: alpha is 0 everywhere. Give \
                gl_FragColor an alpha of 1.0, or write only gl_FragColor.rgb to keep the picture's";
            return code.map_or(Ok(()), |code| Err(Error::file(&code.path, cause)));
        }
    }
    Ok(())
}

fn is_transparent(picture: &Picture) -> bool {
    let Size { width, height } = picture.size();
    (0..height).all(|y| (0..width).all(|x| picture.pixel(x, y)[3] < 0.5 / 255.0))
}
