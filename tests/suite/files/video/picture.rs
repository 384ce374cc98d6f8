//! Colour tags, alpha, fields and cropping.

use super::*;

#[test]
#[ignore = "needs ffmpeg"]
fn hdr_and_rare_tags_give_the_colours_that_were_filmed() {
    for input in ["hlg-patches.mov", "hlg-odd.webm", "sdr-bt2020-10-tag.mp4", "xvycc.mp4"] {
        let folder = Folder::with_inputs(&[input]);
        assert_eq!(folder.render_saying(&format!("{input} -o out.mp4")), "");
        assert_eq!(folder.probe("out.mp4", 'v', "width,height,color_transfer"), "128,32,bt709");
        folder.render_saying(&format!("{input} -o out.png"));
        assert_patches(&folder.picture("out.png"), input.starts_with("hlg"), input);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn pq_and_p3_follow_their_formulas() {
    // sRGB's light in other primaries, from ITU-R BT.2087 and from P3's chromaticities.
    let bt2020 = [[0.6274, 0.3293, 0.0433], [0.0691, 0.9195, 0.0114], [0.0164, 0.0880, 0.8956]];
    let p3 = [[0.8225, 0.1775, 0.0], [0.0332, 0.9668, 0.0], [0.0171, 0.0724, 0.9105]];
    // SMPTE ST 2084, with white at 203 nits.
    let pq: fn(f64) -> f64 = |light| {
        let y = (light * 0.0203).powf(0.159_301_757_812_5);
        ((0.835_937_5 + 18.851_562_5 * y) / (1.0 + 18.6875 * y)).powf(78.843_75)
    };
    let patches = Picture::open(in_repository("tests/inputs/patches.png")).unwrap();
    for (matrix, curve, tags) in [
        (bt2020, pq, "bt2020nc:color_primaries=bt2020:color_trc=smpte2084"),
        (p3, stored, "bt709:color_primaries=smpte432:color_trc=iec61966-2-1"),
    ] {
        // Ten bits of narrow-range YCbCr, by the weights of red and blue in luma.
        let [red, blue] =
            if tags.starts_with("bt2020") { [0.2627, 0.0593] } else { [0.2126, 0.0722] };
        let sample = |plane: usize, (x, y)| {
            let color = at(&patches, x, y).map(light);
            let [r, g, b] = matrix.map(|row| curve((0..3).map(|c| row[c] * color[c]).sum()));
            let luma = red * r + (1.0 - red - blue) * g + blue * b;
            let chroma = |own: f64, weight: f64| 512.0 + 448.0 * (own - luma) / (1.0 - weight);
            let value = [64.0 + 876.0 * luma, chroma(b, blue), chroma(r, red)][plane];
            (value.round() as u16).to_le_bytes()
        };
        let planes = (0..3).flat_map(|plane| places(patches.size()).map(move |it| (plane, it)));
        let folder = Folder::new();
        folder.write("raw", planes.flat_map(|(plane, it)| sample(plane, it)).collect::<Vec<_>>());
        folder.ffmpeg(&format!(
            "-f rawvideo -pix_fmt yuv444p10le -s 128x32 -i raw -vf setparams=range=tv:colorspace={tags} -c:v ffv1 in.mkv"
        ));
        folder.render_saying("in.mkv -o out.png");
        assert_patches(&folder.picture("out.png"), tags.ends_with("2084"), tags);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn light_above_white_goes_on_rising_and_keeps_its_hue() {
    let folder = Folder::with_inputs(&["pq-greys.mkv", "hlg-greys.mkv", "pq-orange.mkv"]);
    let patches = |name: &str| {
        folder.render_saying(&format!("{name} -o out.png"));
        let frame = folder.picture("out.png");
        Vec::from_iter((8..frame.size().width).step_by(16).map(|x| at(&frame, x, 8)))
    };
    // The first is 50 nits in both, and the third is diffuse white.
    for name in ["pq-greys.mkv", "hlg-greys.mkv"] {
        let greys = patches(name);
        assert_color(greys[0], grey(stored(50.0 / 203.0)), 1.5);
        assert!(
            greys[2][1] >= 220.0 / 255.0 && greys.is_sorted_by(|a, b| a[1] < b[1]),
            "{greys:?}"
        );
    }
    // One colour, ever brighter.
    let oranges = patches("pq-orange.mkv");
    let shares = |color: [f64; 4]| color.map(|it| light(it) / light(color[0]));
    for orange in &oranges {
        let [found, due] = [*orange, oranges[0]].map(shares);
        assert!((1..3).all(|c| (found[c] - due[c]).abs() < 0.02), "{oranges:?}");
    }
    assert!(oranges.is_sorted_by(|a, b| a[0] < b[0]), "{oranges:?}");
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_frame_that_ffmpeg_saved_has_its_clips_colours() {
    let folder = Folder::with_inputs(&["grey-709.mp4", "patches.png"]);
    folder.ffmpeg("-i grey-709.mp4 -frames 1 frame.png");
    assert_color(at(&folder.picture("frame.png"), 32, 32), grey(95.0 / 255.0), 1.0);
    for (primaries, curve) in [
        ("bt709", "bt709"),
        ("smpte170m", "smpte170m"),
        ("bt470bg", "bt470bg"),
        ("bt2020", "bt2020-10"),
    ] {
        let tags = format!("setparams=color_primaries={primaries}:color_trc={curve}");
        folder.ffmpeg(&format!("-i patches.png -vf {tags} -c:v ffv1 in.mkv"));
        folder.ffmpeg("-i in.mkv frame.png");
        folder.render_saying("in.mkv -o out.png");
        assert_same(&folder.picture("frame.png"), &folder.picture("out.png"), 2.0, &tags);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_tag_that_is_not_read_is_refused_by_name() {
    let folder = Folder::with_inputs(&["ycgco.mkv"]);
    folder.ffmpeg("-f lavfi -i color=gray:64x32:d=0.1 -vf setparams=color_primaries=smpte428 -c:v ffv1 in.mkv");
    for (input, tag) in [("in.mkv", "smpte428"), ("ycgco.mkv", "ycgco")] {
        folder.ledwall(&format!("render {input} -o out.gif")).fails_saying(&[tag, "BT.709 first"]);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn alpha_is_kept_in_every_container_that_can_hold_it() {
    let folder = Folder::with_inputs(&["alpha-vp9.webm", "alpha.webm", "overlay.mov"]);
    folder.ffmpeg("-c:v libvpx-vp9 -i alpha-vp9.webm -c:v libvpx -auto-alt-ref 0 alpha-vp8.webm");
    for input in ["alpha-vp9.webm", "alpha-vp8.webm", "alpha.webm", "overlay.mov"] {
        assert_eq!(folder.render_saying(&format!("{input} -o first.png")), "");
        let first = folder.picture("first.png");
        assert!(places(first.size()).any(|(x, y)| at(&first, x, y)[3] < 0.6), "{input}");
        for (output, decoder) in [("out.webm", "-c:v libvpx-vp9"), ("out.mov", ""), ("out.mkv", "")]
        {
            assert_eq!(folder.render_saying(&format!("{input} -o {output}")), "");
            folder.ffmpeg(&format!("{decoder} -i {output} -frames 1 -pix_fmt rgba back.tga"));
            let [back, first] = [&folder.picture("back.tga"), &first]
                .map(|it| picture(it.size(), |x, y| grey(at(it, x, y)[3])));
            assert!(psnr(&back, &first, 0) > 35.0, "{input} to {output}");
        }
        assert!(folder.render_saying(&format!("{input} -o out.mp4")).contains("transparent"));
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_fade_keeps_its_alpha_and_its_odd_size() {
    let folder = Folder::new();
    for (number, alpha) in (1..).zip([1.0, 1.0, 0.4]) {
        folder.save(
            &format!("{number}.png"),
            &picture(Size::new(33, 17), |_, _| [0.8, 0.4, 0.2, alpha]),
        );
    }
    for name in ["out.webm", "out.mov", "out.mkv"] {
        assert_eq!(folder.render_saying(&format!("%d.png -o {name}")), "");
        folder.render_saying(&format!("{name} -o back/%d.png --force"));
        assert_same(&folder.picture("back/3.png"), &folder.picture("3.png"), 3.0, name);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_turn_in_the_first_frame_holds_for_all() {
    let folder = Folder::with_inputs(&["sei-rotation.mp4"]);
    folder.render_saying("sei-rotation.mp4 -o %d.png");
    assert_same(&folder.picture("1.png"), &folder.first_frame("sei-rotation.mp4"), 2.0, "ffmpeg's");
    folder.ffmpeg("-noautorotate -i sei-rotation.mp4 -vf transpose=cclock -sws_flags accurate_rnd+full_chroma_int %d.bmp");
    assert_eq!(folder.picture("25.png").size(), Size::new(96, 160));
    assert_same(&folder.picture("25.png"), &folder.picture("25.bmp"), 2.0, "the last frame");
}

#[test]
#[ignore = "needs ffmpeg"]
fn every_turn_and_mirror_comes_out_as_ffmpeg_shows_it() {
    let folder = with_camera();
    for matrix in
        [[0, 1, 0, -1, 0], [0, -1, 0, 1, 0], [-1, 0, 0, 0, -1], [-1, 0, 0, 0, 1], [0, 1, 0, 1, 0]]
    {
        folder.write("in.mov", with_matrix(folder.read("camera.mov"), matrix));
        folder.render_saying("in.mov -o out.bmp");
        assert_same(
            &folder.picture("out.bmp"),
            &folder.first_frame("in.mov"),
            2.0,
            &format!("{matrix:?}"),
        );
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn fields_are_not_left_as_a_comb_and_whole_frames_are_left_alone() {
    let folder = Folder::with_inputs(&["interlaced.mp4"]);
    let teeth = |frame: Picture| {
        let value = |x, y| at(&frame, x, y)[1];
        let is_tooth = |&(x, y): &(u32, u32)| {
            (value(x, y + 1) - value(x, y)) * (value(x, y + 1) - value(x, y + 2)) > 0.1
        };
        places(Size::new(64, 30)).filter(is_tooth).count()
    };
    folder.ffmpeg("-i interlaced.mp4 woven-%d.png");
    assert!(teeth(folder.picture("woven-5.png")) > 20);
    // Here only the container tells of the fields.
    folder.ffmpeg("-i woven-%d.png -vf setfield=tff -c:v mjpeg -q:v 2 -field_order tt woven.mov");
    for input in ["interlaced.mp4", "woven.mov"] {
        folder.render_saying(&format!("{input} -o out-%d.png --force"));
        assert!(folder.path("out-10.png").exists() && !folder.path("out-11.png").exists());
        for number in 1..=10 {
            assert_eq!(teeth(folder.picture(&format!("out-{number}.png"))), 0, "{input}, {number}");
        }
    }

    for size in [Size::new(33, 21), Size::new(2, 2)] {
        let noise = Random::new(1).picture(size);
        folder.save("noise.png", &noise);
        folder.ffmpeg("-loop 1 -i noise.png -frames 3 -c:v png noise.mov");
        folder.render_saying("noise.mov -o out.png");
        assert_same(&folder.picture("out.png"), &noise, 0.0, "a progressive frame");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_cropped_video_has_the_shape_that_ffmpeg_shows() {
    let folder = Folder::with_inputs(&["cropped.mov"]);
    folder.render_saying("cropped.mov -o out.png");
    let (ours, theirs) = (folder.picture("out.png"), folder.first_frame("cropped.mov"));
    assert_same(&ours, &theirs, 2.0, "the first frame");
}

#[test]
#[cfg(unix)]
#[ignore = "needs ffmpeg and bash"]
fn with_no_h264_encoder_there_is_a_warning() {
    let folder = with_camera();
    folder.write(
        "bin/ffmpeg",
        "#!/bin/sh\n[ \"$3\" = -codecs ] || PATH=${PATH#*:} exec ffmpeg \"$@\"\n",
    );
    let script =
        "chmod +x bin/ffmpeg; PATH=bin:$PATH ledwall render camera.mov -o out.mp4 -e levels";
    let said = messages(&mut folder.bash(script), 0);
    assert!(said.contains("browsers do not play"), "{said}");
    assert_eq!(folder.probe("out.mp4", 'v', "codec_name"), "mpeg4");
}
