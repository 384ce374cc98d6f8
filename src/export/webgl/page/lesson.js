/**
 * @typedef {Parameter & { param: string, place: number, usual: number[], choices?: string[] }} Control
 *   `param` is its name within its effect, and `place` that effect's in the chain.
 * @typedef {object} Entry What the page knows of a lesson, or of an exported chain.
 * @property {string} id
 * @property {string} group
 * @property {string} label
 * @property {string} title
 * @property {string} summary
 * @property {boolean} followsPicture Whether its lengths are scaled to suit every picture.
 * @property {Record<string, Control>} controls
 * @property {string[]} files Those of the plan's shaders that are shown.
 * @property {Plan} plan
 */

/** The tutorial's `pixelSize`, and so many pixels as an LED needs to look round. */
const USUAL_PITCH = 8;

/** With fewer CSS pixels to each, the eye no longer sees LEDs. */
const LEAST_PITCH = 4;

const LENGTHS = ["pixelSize", "sigma"];
const COUNTS = ["columns", "rows"];

/**
 * The `pixelSize` that `ledwall render` picks for a picture.
 * @param {number[]} size
 */
function pitchFor([width, height]) {
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  // It was drawn for a sign, with a pixel for each LED.
  if ((long <= 256 && short <= 128) || (long <= 1024 && short <= 64)) return 1;
  if (long >= 32 * USUAL_PITCH && long <= 200 * USUAL_PITCH) return USUAL_PITCH;
  return Math.max(2, Math.round(Math.max(width / 128, height / 96)));
}

/** An entry, with what the reader has made of it. */
class Lesson {
  /** @type {Record<string, string>} What was typed into each file, whether or not it compiles. */
  drafts = {};
  /** The size of the picture that its grid suits. */
  #suited = "";

  /** @param {Entry} entry */
  constructor(entry) {
    this.entry = entry;
    this.settings = new Settings(entry.controls);
    /** It has the last text of each file that compiled. */
    this.plan = entry.plan;
    /** The `pixelSize` of the wall that is seen, if there is one. */
    this.wall = Object.values(entry.controls).filter(({ param }) => param === "pixelSize").at(-1);
  }

  /**
   * The value of a parameter of the same effect as a control, or 0 if it has no such one.
   * @param {Control} control
   * @param {string} param
   */
  beside({ place }, param) {
    const found = Object.entries(this.entry.controls).find(([, it]) => it.place === place && it.param === param);
    return found ? Number(this.settings.get(found[0])) : 0;
  }

  /**
   * The wall's LEDs across and up. The last of each may be partial.
   * @param {number[]} size The picture's.
   */
  grid([width, height]) {
    const { wall } = this;
    if (!wall) return;
    const [pixelSize, columns, rows] = ["pixelSize", ...COUNTS].map((param) => this.beside(wall, param));
    const pitch = columns ? width / columns : rows ? height / rows : pixelSize;
    return [columns || width / pitch, rows || height / pitch];
  }

  /**
   * Sets the lengths and the counts of LEDs anew, unless they were set for a picture of this size.
   * @param {number[]} size The picture's.
   * @param {number} zoom CSS pixels to each of its own.
   */
  suit(size, zoom) {
    if (this.#suited === String(size)) return;
    this.#suited = String(size);
    const pitch = pitchFor(size);
    // With no wall to keep in step with, a glow is never made narrower.
    const scale = this.entry.followsPicture ? Math.max(pitch / USUAL_PITCH, this.wall ? 0 : 1) : 1;
    this.#scale(scale, 1);

    const now = size[0] / (this.grid(size)?.[0] ?? 0);
    if (now * zoom >= LEAST_PITCH || pitch === 1) return;
    const coarser = Math.max(pitch, Math.ceil(LEAST_PITCH / zoom)) / now;
    this.#scale(scale * coarser, 1 / coarser);
  }

  /**
   * The size to save at. As in `render`, a small picture is enlarged until its LEDs look round.
   * @param {number[]} size The picture's.
   */
  fullSize(size) {
    const across = pitchFor(size) < USUAL_PITCH ? (this.grid(size)?.[0] ?? 0) : 0;
    return size.map((side) => side * Math.max(1, Math.ceil((USUAL_PITCH * across) / size[0] - 1e-6)));
  }

  /**
   * Multiplies the entry's own values.
   * @param {number} lengths
   * @param {number} counts
   */
  #scale(lengths, counts) {
    for (const [name, { param, value, min, max, step }] of Object.entries(this.entry.controls)) {
      if (!LENGTHS.includes(param) && !COUNTS.includes(param)) continue;
      const factor = LENGTHS.includes(param) ? lengths : counts;
      const scaled = Number(value) * factor;
      // A count of 0 would mean none is set.
      const rounded = step === 1 ? Math.max(Math.round(scaled), Math.sign(scaled)) : brief(scaled);
      this.settings.values[name] = factor === 1 ? value : Math.min(Math.max(rounded, min), max);
    }
  }
}
