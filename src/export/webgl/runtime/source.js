/**
 * @typedef {{ displayWidth: number, displayHeight: number }} Frame A VideoFrame.
 * @typedef {HTMLImageElement | HTMLVideoElement | HTMLCanvasElement | ImageData | ImageBitmap | Frame} Source
 */

/**
 * A source's own width and height, whatever size the page shows it at.
 * @param {Source} source
 */
export function sizeOf(source) {
  if ("videoWidth" in source) return source.readyState < 2 ? [0, 0] : [source.videoWidth, source.videoHeight];
  if ("displayWidth" in source) return [source.displayWidth, source.displayHeight];
  const size = "naturalWidth" in source ? [source.naturalWidth, source.naturalHeight] : [source.width, source.height];
  // With a size that is no number, the shaders' loops would run to their limits.
  if (!size.every(Number.isInteger)) throw new TypeError("the source is not a picture, a video or a canvas");
  return size;
}

/**
 * A size, made smaller if need be, so that no side is over `most`.
 * @param {number[]} size
 * @param {number} most
 */
function within(size, most) {
  const scale = Math.min(1, most / Math.max(...size));
  return size.map((side) => Math.max(1, Math.round(side * scale)));
}

/**
 * A source as `drawImage` takes it.
 * @param {Source} source
 */
function drawable(source) {
  if (!(source instanceof ImageData)) return /** @type {CanvasImageSource} */ (source);
  const canvas = Object.assign(newCanvas(), { width: source.width, height: source.height });
  canvas.getContext("2d")?.putImageData(source, 0, 0);
  return canvas;
}

/**
 * A worker has no document.
 * @returns {HTMLCanvasElement}
 */
function newCanvas() {
  return globalThis.document?.createElement("canvas") ?? new /** @type {any} */ (globalThis).OffscreenCanvas(1, 1);
}
