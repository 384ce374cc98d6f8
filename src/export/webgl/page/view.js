/** Keeps a canvas showing a picture through a lesson. */
class View {
  /** Whether something has changed since the last draw. */
  isStale = true;
  /** The size of the frame that the renderer has. */
  size = [1, 1];
  /** @type {Renderer | undefined} There is none while the context is lost. */
  renderer;
  /** @type {{ picture?: Picture, time?: number, most?: number }} What the renderer was last given. */
  #given = {};
  #canvas;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Picture} picture
   */
  constructor(canvas, picture) {
    this.#canvas = canvas;
    this.picture = picture;
    new ResizeObserver(() => (this.isStale = true)).observe(part("stage"));
  }

  async start() {
    const renderer = new Renderer(this.#canvas);
    await renderer.load(TEXTURES);
    [this.renderer, this.#given, this.isStale] = [renderer, {}, true];
  }

  /** CSS pixels to each of the picture's. */
  get zoom() {
    return Math.min(part("stage").clientWidth / this.size[0], part("stage").clientHeight / this.size[1]);
  }

  /** Looks at the picture, which may be another, or may have moved. Says whether its size is new. */
  follow() {
    const [size, before] = [sizeOf(this.picture.frame()), this.size];
    if (size.includes(0)) return false;
    this.size = size;
    this.isStale ||= this.#given.picture !== this.picture || this.#given.time !== this.picture.time();
    return String(size) !== String(before);
  }

  /**
   * Draws at the size of the stage, with whole pixels of the screen. Returns the passes.
   * @param {Lesson} lesson
   */
  show(lesson) {
    this.isStale = false;
    const pixels = this.size.map((side) => Math.max(1, Math.round(side * this.zoom * devicePixelRatio)));
    const spare = [part("stage").clientWidth, part("stage").clientHeight].map((side, axis) => side * devicePixelRatio - pixels[axis]);
    const [width, height, left, top] = [...pixels, ...spare.map((side) => Math.floor(side / 2))].map((it) => `${it / devicePixelRatio}px`);
    Object.assign(this.#canvas.style, { width, height, left, top });

    // A billboard does not filter its dots, so where it is reduced the browser averages four to a pixel.
    // With no wall, there is no use for more of the picture than can be seen.
    const isAliased = pixels[0] < this.size[0] && lesson.wall?.effect.startsWith("billboard");
    return this.#draw(lesson, isAliased ? pixels.map((side) => 2 * side) : pixels, lesson.wall ? Infinity : Math.max(...pixels));
  }

  /**
   * A PNG of this size, or of the largest that the browser draws.
   * @param {Lesson} lesson
   * @param {number[]} size
   */
  async snapshot(lesson, size) {
    this.#draw(lesson, size, Infinity);
    const drawn = [this.#canvas.width, this.#canvas.height];
    /** @type {Blob | null} */
    const png = await new Promise((resolve) => this.#canvas.toBlob(resolve));
    this.isStale = true;
    if (!png || !this.renderer || this.renderer.isLost) throw new Error(`This browser could not draw ${size.join("×")} pixels.`);
    return { png, drawn };
  }

  /**
   * @param {Lesson} lesson
   * @param {number[]} size
   * @param {number} most The longest side that the picture needs.
   */
  #draw(lesson, size, most) {
    const { renderer, picture } = this;
    if (!renderer) return [];
    const given = { picture, time: picture.time(), most: Math.min(most, Math.max(...this.size)) };
    const isNew = given.picture !== this.#given.picture || given.time !== this.#given.time || given.most !== this.#given.most;
    this.#given = given;
    if (isNew && !sizeOf(picture.frame()).includes(0)) renderer.setSource(picture.frame(), most);
    renderer.resize(size);
    return renderer.draw(lesson.plan, lesson.settings.values);
  }
}
