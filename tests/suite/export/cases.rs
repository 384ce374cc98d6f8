//! The chains that every export must draw as `render` does.

use ledwall::{Picture, Size};

use crate::oracle::Expected;
use crate::support::*;

pub const SOURCE: Size = Size::new(67, 45);
pub const THRICE: Size = Size::new(201, 135);

const MIN_PSNR: f64 = 45.0;

/// Effects, and the size to draw them at.
pub const CASES: [(&str, Size); 21] = [
    ("billboard4:pixelSize=4,burntOutPercent=0.25,luminanceBoost=0.05", THRICE),
    ("billboard4:pixelSize=6,noise=noise.png,burntOutPercent=0.4", SOURCE),
    (
        "levels:minInput=0.1,maxInput=0.9,gamma=1.3,minOutput=0.05,maxOutput=0.95 \
         brightness-contrast:brightness=0.04,contrast=1.2 curves:ramp=warm",
        SOURCE,
    ),
    ("billboard3:pixelSize=6 bloom:threshold=0.4,sigma=3", THRICE),
    ("bloom:threshold=0.5,sigma=2,filter=box,passes=2,blend=screen billboard2:pixelSize=5", THRICE),
    (
        "curves:ramp=0/0.1,0.5/0.7,1/1 billboard2:pixelSize=7 levels:gamma=1.2 bloom:sigma=2 \
         curves:ramp=warm levels:maxOutput=0.9",
        Size::new(160, 97),
    ),
    ("billboard1:columns=13", SOURCE),
    ("led", THRICE),
    // More passes than RetroArch 1.14 takes, unless some are joined.
    ("levels:gamma=1.1 billboard1:pixelSize=2 led bloom:sigma=1,passes=10,intensity=0.5", SOURCE),
    (
        "led:pixelSize=3.7,glow=0.5,dead=0.1,stuck=0.05,channelOut=0.1,seed=4,ledColor=ffb060,\
         gapColor=102030 bloom:sigma=2",
        THRICE,
    ),
    ("led:columns=9,mask=mask.png", THRICE),
    ("billboard2 led:shape=rgb,pixelSize=5", Size::new(160, 97)),
    ("lut:table=look.cube,amount=0.9 lut:table=shaper.cube", SOURCE),
    ("lut:table=look.cube led:pixelSize=4.4,glow=0.3 lut:table=strip.png", THRICE),
    // GStreamer lays the table over a frame whose alpha carries the LEDs' range.
    ("billboard4:pixelSize=5,luminanceBoost=0.3,burntOutPercent=0.3 lut:table=look.cube", THRICE),
    // More LEDs than the source has pixels, and then more than the output has too.
    (
        "led:columns=100,glow=0.2,dead=0.1,shape=rounded bloom:sigma=8,threshold=0.3",
        Size::new(402, 270),
    ),
    ("led:columns=160,glow=0.2,dead=0.1,stuck=0.02", SOURCE),
    ("billboard3:pixelSize=3,luminanceBoost=0.6 bloom:sigma=7,passes=2,intensity=0.4", THRICE),
    ("bloom:sigma=6,threshold=0.3 led:pixelSize=20.5,tolerance=0,glow=1", THRICE),
    (
        "led:pixelSize=9,shape=smd,core=0.5,glow=0.2,moduleSize=3,seam=0.8,moduleVariation=0.3,emission=1.5",
        THRICE,
    ),
    ("led:pixelSize=5.5,core=1,emission=0.7", THRICE),
];

/// A folder with the input as `in.png`, and a chain exported to `out`.
pub struct Case {
    pub folder: Folder,
    pub size: Size,
    effects: String,
}

impl Case {
    pub fn export(target: &str, effects: &str, size: Size) -> Self {
        let case = Self::new(effects, size);
        let export = format!("export --target {target} -o out {}", flags(effects));
        case.folder.ledwall(&export).succeeds();
        case
    }

    /// With nothing exported.
    pub fn new(effects: &str, size: Size) -> Self {
        let folder = Folder::with_inputs(&["shaper.cube"]);
        Random::new(6).picture(SOURCE).save(folder.path("in.png")).unwrap();
        Random::new(7).picture(Size::new(23, 13)).save(folder.path("noise.png")).unwrap();
        let lopsided = |x, y| [1.0, 0.9, 0.7, f64::from(x + 2 * y) / 20.0];
        picture(Size::new(9, 7), lopsided).save(folder.path("mask.png")).unwrap();
        folder.write("look.cube", cube_file(9, TEAL_AND_ORANGE));
        table_picture(8, 64, false, |[r, g, b]| [g, b, r * r])
            .save(folder.path("strip.png"))
            .unwrap();
        Self { folder, size, effects: effects.into() }
    }

    /// For a host that cannot draw at another size than its source's.
    pub fn with_source_at_full_size(self) -> Self {
        Random::new(6).picture(self.size).save(self.folder.path("in.png")).unwrap();
        self
    }

    /// Expects these effects instead, because the host is told to change a parameter.
    pub fn changed_to(self, effects: &str) -> Self {
        Self { effects: effects.into(), ..self }
    }

    /// Compares with `render`, outside the LEDs that the formula puts on a step boundary.
    #[track_caller]
    pub fn assert_matches(&self, shot: &Picture, host: &str) {
        let Self { folder, size, effects } = self;
        folder
            .ledwall(&format!("render in.png -o expected.png --size {size} {}", flags(effects)))
            .succeeds();
        let expected = folder.picture("expected.png");
        assert_eq!(shot.size(), *size, "{host}: {effects}");

        let first = effects.split(' ').next().unwrap();
        let stepped = first.starts_with("billboard3") || first.starts_with("billboard4");
        let wall = first.replace("noise.png", folder.path("noise.png").to_str().unwrap());
        let formula =
            stepped.then(|| Expected::of(&chain(&wall), &folder.picture("in.png"), *size));
        let judged =
            places(*size).filter(|&(x, y)| !formula.as_ref().is_some_and(|f| f.excuses(x, y)));
        let squares: Vec<f64> = judged
            .flat_map(|(x, y)| (0..3).map(move |c| (x, y, c)))
            .map(|(x, y, c)| (at(shot, x, y)[c] - at(&expected, x, y)[c]).powi(2))
            .collect();
        assert!(squares.len() > 3 * places(*size).count() * 3 / 4, "too much is excused");

        let psnr = -10.0 * (squares.iter().sum::<f64>() / squares.len() as f64).log10();
        println!("{host}: {psnr:.1} dB: {effects}");
        assert!(psnr >= MIN_PSNR, "{host} is at {psnr:.1} dB for {effects}");
    }
}

/// The cases that a real host gets: all, or in a quick run every third, since each takes seconds.
/// Which third depends on the host. Plain GL always gets all, and so does every host in tests/slow.sh.
pub fn share_of<T>(host: &str, cases: impl IntoIterator<Item = T>) -> Vec<T> {
    let step = if std::env::var_os("LEDWALL_TEST_QUICK").is_some() { 3 } else { 1 };
    cases.into_iter().skip(host.len() % step).step_by(step).collect()
}

/// Exports a host's cases, and judges the picture that `run` makes of each.
pub fn assert_all_match(target: &str, run: impl Fn(&Case) -> Picture) {
    for (effects, size) in share_of(target, CASES) {
        let case = Case::export(target, effects, size);
        case.assert_matches(&run(&case), target);
    }
}

pub fn flags(effects: &str) -> String {
    effects.split_whitespace().map(|effect| format!("-e {effect} ")).collect()
}
