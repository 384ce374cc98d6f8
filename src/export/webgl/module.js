export class Ledwall {
  #settings = new Settings(PARAMETERS);
  /** @type {Plan} */
  #plan = { sizes: SIZES, passes: () => PASSES, shaders: SHADERS };
  #renderer;

  /**
   * Takes over a canvas. If its context is lost and restored, create another.
   * @param {HTMLCanvasElement} canvas
   */
  static async create(canvas) {
    const renderer = new Renderer(canvas);
    await renderer.load(TEXTURES);
    return new Ledwall(renderer);
  }

  /**
   * Use `create`.
   * @param {Renderer} renderer
   */
  constructor(renderer) {
    this.#renderer = renderer;
    renderer.prepare(this.#plan, this.#settings.values);
  }

  /**
   * Changes one of `PARAMETERS`. Any that would take its place are put to 0.
   * @param {string} name
   * @param {Value | string} value A colour may also be "#rrggbb" or "#rgb".
   */
  set(name, value) {
    this.#settings.set(name, value);
  }

  /**
   * The value that one of `PARAMETERS` has now.
   * @param {string} name
   */
  get(name) {
    return this.#settings.get(name);
  }

  /**
   * Fills the canvas. Lengths are in the source's pixels, so a larger canvas shows the same LEDs
   * more finely. A source that has not loaded yet draws nothing.
   * @param {Source} source
   */
  draw(source) {
    if (sizeOf(source).includes(0)) return;
    this.#renderer.setSource(source);
    this.#renderer.draw(this.#plan, this.#settings.values);
  }

  /** Frees its GL objects. */
  dispose() {
    this.#renderer.dispose();
  }
}
