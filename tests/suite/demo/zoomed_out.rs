//! Pictures that are larger than the view, or far smaller.

use ledwall::image::DynamicImage;
use ledwall::image::imageops::FilterType;
use ledwall::{Picture, Size};

use super::driver::*;
use crate::support::*;

fn shot(folder: &Folder, arguments: &str) -> Picture {
    folder.ledwall(&format!("demo {arguments} --bare --screenshot out.png")).succeeds();
    folder.picture("out.png")
}

#[test]
fn a_wall_that_is_too_fine_to_see_has_its_mean_colour_and_no_moire() {
    let (folder, size) = (Folder::new(), Size::new(1200, 960));
    plain(&folder, "in.png", size, [0.9; 3]);
    let dots = "in.png -e billboard2:pixelRadius=0.35";
    let wall = rendered(&folder, dots);
    let mean = places(Size::new(8, 8)).map(|(x, y)| at(&wall, x, y)[0]).sum::<f64>() / 64.0;
    for zoom in [0.06, 0.12, 0.135, 0.238, 0.27] {
        let shown = shot(&folder, &format!("{dots} --zoom {zoom} --window 48x48"));
        assert_pixels(&shown, 3.0, &format!("at {zoom}"), |_, _| Some(grey(mean)));
    }
}

#[test]
fn both_sides_of_the_split_are_true_reductions() {
    let folder = Folder::with_card();
    let large = rendered(&folder, "card.png -e billboard2:pixelSize=6 --size 1288x812");
    large.save(folder.path("large.png")).unwrap();
    let effects = "large.png -e billboard3:pixelSize=29 -e bloom";
    let (after, size) = (rendered(&folder, effects), Size::new(322, 203));
    let shown =
        shot(&folder, &format!("{effects} --engine reference --with split --window {size}"));
    for (left, full) in [(0, large), (182, after)] {
        let reduced = DynamicImage::from(full).resize_exact(322, 203, FilterType::Gaussian).into();
        let [shown, reduced] = [&shown, &reduced].map(|it| crop(it, left, 0, Size::new(140, 203)));
        let decibels = psnr(&shown, &reduced, 0);
        assert!(decibels > 35.0, "{decibels} dB from column {left}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_chain_the_grid_suits_the_picture_and_is_named() {
    let folder = Folder::new();
    for (size, news, equal) in [
        (Size::new(2048, 600), "128x38 LEDs", "-p day --columns 128"),
        (
            Size::new(128, 32),
            "128x32 LEDs",
            "-e led:pixelSize=1,pixelRadius=0.48 --scale 8 -e bloom:threshold=0.8,sigma=0.5,intensity=0.4",
        ),
    ] {
        Random::new(1).picture(size).save(folder.path("in.png")).unwrap();
        let said =
            String::from_utf8(folder.ledwall("in.png --engine fast").exits(0).stderr).unwrap();
        assert!(said.contains(news) && !said.contains("note:"), "{said}");
        let expected = rendered(&folder, &format!("in.png --engine fast {equal}"));
        assert_same(&folder.picture("ledwall.png"), &expected, 0.0, news);
        std::fs::remove_file(folder.path("ledwall.png")).unwrap();
    }
}
