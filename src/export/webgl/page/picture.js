/**
 * @typedef {object} Picture A still, an animation or a video.
 * @property {string} name
 * @property {() => Source} frame
 * @property {() => number} time It changes whenever the frame does.
 * @property {() => void} close
 */

/** A drawing has no pixels of its own, and gets this many along its longer side. */
const DRAWING_SIDE = 1280;

/**
 * Opens a file by what is in it, whatever its name says.
 * @param {File} file
 * @returns {Promise<Picture>}
 */
async function openPicture(file) {
  const bitmap = await createImageBitmap(file).catch(() => undefined);
  if (bitmap) return (await openAnimation(file)) ?? still(file.name, bitmap);
  const src = URL.createObjectURL(file);
  try {
    const image = element("img", { src });
    const isImage = await image.decode().then(() => true, () => false);
    if (!isImage) return await openVideo(file.name, src);
    if (file.type !== "image/svg+xml") throw new Error(`${file.name} is cut off or damaged.`);
    URL.revokeObjectURL(src);
    return still(file.name, rasterized(image));
  } catch (error) {
    URL.revokeObjectURL(src);
    throw error;
  }
}

/**
 * @param {string} name
 * @param {ImageBitmap | HTMLCanvasElement} source
 * @returns {Picture}
 */
function still(name, source) {
  return { name, frame: () => source, time: () => 0, close: () => "close" in source && source.close() };
}

/** @param {HTMLImageElement} drawing */
function rasterized(drawing) {
  const size = [drawing.naturalWidth || 1, drawing.naturalHeight || 1];
  const [width, height] = size.map((side) => Math.max(1, Math.round((side * DRAWING_SIDE) / Math.max(...size))));
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(drawing, 0, 0, width, height);
  return canvas;
}

/**
 * Nothing if the file has only one frame.
 * @param {File} file
 * @returns {Promise<Picture | undefined>}
 */
async function openAnimation(file) {
  if (!("ImageDecoder" in globalThis)) {
    if (file.type === "image/gif") say("This browser gives a page only the first frame of a GIF.");
    return;
  }
  const data = await file.arrayBuffer();
  for (const type of ["image/gif", "image/webp", "image/png", "image/avif"]) {
    const decoder = new ImageDecoder({ data, type });
    const isRead = await Promise.all([decoder.tracks.ready, decoder.completed]).catch(() => false);
    const count = isRead ? (decoder.tracks.selectedTrack?.frameCount ?? 0) : 0;
    if (count > 1) return play(file.name, decoder, (await decoder.decode()).image, count);
    decoder.close();
  }
}

/**
 * @param {string} name
 * @param {ImageDecoder} decoder
 * @param {VideoFrame} frame The first.
 * @param {number} count
 * @returns {Picture}
 */
function play(name, decoder, frame, count) {
  let [shown, isOpen] = [0, true];
  const advance = async () => {
    // Browsers show a frame that asks for 10 ms or less for 100.
    const delay = (frame.duration ?? 0) > 10_000 ? (frame.duration ?? 0) / 1000 : 100;
    const pause = new Promise((resolve) => setTimeout(resolve, delay));
    const [{ image }] = await Promise.all([decoder.decode({ frameIndex: (shown + 1) % count }), pause]);
    frame.close();
    [frame, shown] = [image, shown + 1];
  };
  (async () => {
    while (isOpen) await advance();
  })()
    .catch(() => isOpen && complain(`${name} is cut off or damaged after frame ${shown + 1}.`))
    .finally(() => isOpen || frame.close());
  const close = () => {
    isOpen = false;
    decoder.close();
  };
  return { name, frame: () => frame, time: () => shown, close };
}

/**
 * @param {string} name
 * @param {string} src
 * @returns {Promise<Picture>}
 */
async function openVideo(name, src) {
  const video = element("video", { muted: true, loop: true, playsInline: true, autoplay: true, src });
  const close = () => {
    video.onerror = null;
    video.removeAttribute("src");
    video.load();
    URL.revokeObjectURL(src);
  };
  await new Promise((resolve) => (video.onloadeddata = video.onerror = resolve));
  if (!video.videoWidth) {
    const problem = video.error
      ? "is not a picture or a video that this browser can read."
      : "has sound, but no picture that this browser can decode. If it is an HEVC video, convert it to H.264.";
    close();
    throw new Error(`${name} ${problem}`);
  }
  video.onerror = () => complain(`${name} is cut off or damaged from here on.`);
  video.play().catch(() => {});
  return { name, frame: () => video, time: () => (video.readyState < 2 ? -1 : video.currentTime), close };
}
