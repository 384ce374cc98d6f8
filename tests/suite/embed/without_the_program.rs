//! What `export` and `diff` do, from the library.

use ledwall::{Export, ExportTarget, Size};

use crate::support::*;

#[test]
fn an_export_has_the_files_that_the_command_writes() {
    let folder = Folder::new();
    folder.ledwall("export --target love -o . -e curves:ramp=warm -e led").succeeds();
    let export = Export::new(&chain("curves:ramp=warm led"), ExportTarget::Love).unwrap();
    assert_eq!(export.files().count() + 1, folder.names().len(), "all but the hidden record");
    assert!(export.files().all(|(name, content)| folder.read(name) == content));
    assert_eq!(export.caveat(), None);
}

#[test]
fn two_pictures_are_compared_in_levels() {
    let size = Size::new(10, 8);
    let plain = picture(size, |_, _| grey(0.4));
    let spotted = picture(size, |x, y| match (x, y) {
        (3, 2) => grey(0.6),
        (7, 7) => grey(0.4 + 1.0 / 255.0),
        _ => grey(0.4),
    });
    let difference = plain.compare(&spotted, 1.0).unwrap();
    assert_eq!(
        (difference.max_error.round(), difference.worst, difference.differing_pixels),
        (51.0, [3, 2], 1)
    );
    let psnr = 10.0 * (255f64.powi(2) * 80.0 / (51f64.powi(2) + 1.0)).log10();
    assert!((difference.psnr().unwrap() - psnr).abs() < 1e-3 && difference.ssim < 1.0);
    assert_eq!(plain.compare(&plain, 0.0).unwrap().psnr(), None);

    let refusal = |other, tolerance| plain.compare(other, tolerance).unwrap_err().to_string();
    let wider = picture(Size::new(11, 8), |_, _| grey(0.4));
    assert!(refusal(&wider, 0.0).contains("10x8 and 11x8"));
    assert!(refusal(&plain, f64::NAN).contains("0..255"));
}
