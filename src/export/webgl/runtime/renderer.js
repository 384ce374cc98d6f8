/**
 * @typedef {Record<string, Value>} Values
 * @typedef {Step & { vertex?: string, uniforms?: Values, taps?: number }} Pass
 *   It may have a vertex shader and uniforms of its own. `taps` is how many lookups a pixel takes.
 * @typedef {object} Plan
 * @property {Record<string, Sizer>} sizes
 * @property {(values: Record<string, any>, source: number[], output: number[]) => Pass[]} passes
 * @property {Record<string, string>} shaders By file name.
 */

/** Draws any plan on a canvas. */
class Renderer {
  /** @type {Map<string, Program>} By their text. */
  #programs = new Map();
  /** @type {Map<string, WebGLTexture>} The source and the loaded textures, by name. */
  #textures = new Map();
  /** @type {Map<string, { texture: WebGLTexture, size: string }>} What passes draw to, by name. */
  #targets = new Map();
  #sourceSize = [1, 1];
  /** @type {HTMLCanvasElement | undefined} */
  #scratch;
  #gl;
  #maxSide;
  #corners;
  #framebuffer;
  #format;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    /** @type {WebGLContextAttributes} */
    const options = { antialias: false, depth: false, premultipliedAlpha: false };
    const gl = canvas.getContext("webgl2", options) ?? canvas.getContext("webgl", options);
    if (!gl) throw new Error("this browser has no WebGL");
    this.#gl = gl;
    this.#maxSide = /** @type {number} */ (gl.getParameter(gl.MAX_TEXTURE_SIZE));
    this.#framebuffer = gl.createFramebuffer();
    this.#format = preciseFormat(gl);
    this.#corners = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#corners);
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([-1, -1, 1, -1, -1, 1, 1, 1]), gl.STATIC_DRAW);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    gl.disable(gl.DITHER);
  }

  get isLost() {
    return this.#gl.isContextLost();
  }

  /** @param {Record<string, string>} urls Of the textures that passes read, by name. */
  async load(urls) {
    const gl = this.#gl;
    for (const [name, src] of Object.entries(urls)) {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      // These hold numbers, and not colours to be matched to a screen.
      gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
      this.#upload(name, image);
      gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.BROWSER_DEFAULT_WEBGL);
    }
  }

  /**
   * Takes the picture for the draws that follow. If it is longer than `most`, or than a texture may
   * be, a smaller copy stands for it. Lengths are in the original's pixels either way.
   * @param {Source} source
   */
  setSource(source, most = Infinity) {
    this.#sourceSize = sizeOf(source);
    const [width, height] = within(this.#sourceSize, Math.min(most, this.#maxSide));
    const isReduced = width < this.#sourceSize[0] || height < this.#sourceSize[1];
    // WebGL neither flips a bitmap nor undoes its premultiplied alpha, as it does for a canvas.
    if (!isReduced && !(source instanceof ImageBitmap)) return this.#upload("source", source);
    const copy = Object.assign((this.#scratch ??= newCanvas()), { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (copy.getContext("2d"));
    pen.imageSmoothingQuality = "high";
    pen.drawImage(drawable(source), 0, 0, width, height);
    this.#upload("source", copy);
    // A phone has little memory to spare.
    copy.width = 0;
  }

  /**
   * Gives the canvas this size, or the largest of its shape that the browser draws.
   * @param {number[]} size
   */
  resize(size) {
    const gl = this.#gl;
    const [width, height] = within(size, this.#maxSide);
    if (gl.canvas.width === width && gl.canvas.height === height) return;
    Object.assign(gl.canvas, { width, height });
    const share = Math.min(gl.drawingBufferWidth / width, gl.drawingBufferHeight / height);
    if (share > 0 && share < 1) this.resize([width, height].map((side) => Math.floor(side * share)));
  }

  /**
   * A plan's passes, each with its program, its size and the uniforms that it is given.
   * @param {Plan} plan
   * @param {Values} values
   * @throws {ShaderError}
   */
  prepare(plan, values) {
    const [source, output] = [this.#sourceSize, [this.#gl.drawingBufferWidth, this.#gl.drawingBufferHeight]];
    const allowed = (/** @type {number[]} */ size) => size.map((side) => Math.min(side, this.#maxSide));
    /** @type {Record<string, number[]>} */
    const sizes = { source, output };
    for (const [name, derive] of Object.entries(plan.sizes)) sizes[name] = allowed(derive(values, source, output));
    const shared = { ...values };
    for (const [name, size] of Object.entries(sizes)) shared[`${name}Size`] = size;

    const passes = plan.passes(values, source, output);
    return passes.map((pass) => {
      const units = Object.fromEntries(pass.inputs.map(({ uniform }, unit) => [uniform, unit]));
      /** @type {Values} */
      const offered = { ...shared, ...pass.uniforms, ...units };
      const { program, uniforms } = this.#program(plan.shaders, [pass.vertex ?? "quad.vert", pass.shader]);
      const given = uniforms.map(({ name, count, set }) => {
        const value = [offered[name] ?? []].flat();
        if (count === value.length) return { name, value, set };
        const line = lineOf(plan.shaders[pass.shader], name);
        throw new ShaderError(pass.shader, line, `nothing here sets the uniform ${name}. Make it a const`);
      });
      return { ...pass, program, given, pixels: pass === passes.at(-1) ? output : allowed(sizes[pass.size]) };
    });
  }

  /**
   * Fills the canvas, and returns the passes as `prepare` has them.
   * @param {Plan} plan
   * @param {Values} values
   */
  draw(plan, values) {
    const gl = this.#gl;
    if (this.isLost) return [];
    const passes = this.prepare(plan, values);
    for (const pass of passes) {
      gl.useProgram(pass.program);
      this.#drawTo(pass === passes.at(-1) ? null : pass.name, pass.pixels);
      pass.inputs.forEach(({ from, filter }, unit) => {
        gl.activeTexture(gl.TEXTURE0 + unit);
        bind(gl, this.#targets.get(from)?.texture ?? this.#textures.get(from) ?? null, filter);
      });
      for (const { value, set } of pass.given) set(value);
      drawInStrips(gl, pass.pixels, pass.taps ?? 1);
    }
    this.#freeAllBut(passes);
    return passes;
  }

  /** Frees its GL objects. */
  dispose() {
    this.#freeAllBut([]);
    this.#textures.forEach((texture) => this.#gl.deleteTexture(texture));
    this.#gl.deleteFramebuffer(this.#framebuffer);
    this.#gl.deleteBuffer(this.#corners);
  }

  /** @param {{ name: string, program: WebGLProgram }[]} passes */
  #freeAllBut(passes) {
    for (const [text, { program }] of this.#programs) {
      if (passes.some((pass) => pass.program === program)) continue;
      this.#gl.deleteProgram(program);
      this.#programs.delete(text);
    }
    for (const [name, { texture }] of this.#targets) {
      if (passes.some((pass) => pass.name === name)) continue;
      this.#gl.deleteTexture(texture);
      this.#targets.delete(name);
    }
  }

  /**
   * @param {Record<string, string>} shaders
   * @param {string[]} files The vertex shader's name, and the fragment shader's.
   */
  #program(shaders, files) {
    const text = files.map((file) => shaders[file]).join("");
    const program = this.#programs.get(text) ?? link(this.#gl, shaders, files);
    this.#programs.set(text, program);
    return program;
  }

  /**
   * The shaders want the bottom row first.
   * @param {string} name
   * @param {Source} source
   */
  #upload(name, source) {
    const gl = this.#gl;
    const texture = this.#textures.get(name) ?? gl.createTexture();
    this.#textures.set(name, texture);
    bind(gl, texture, "linear");
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, /** @type {TexImageSource} */ (source));
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
  }

  /**
   * @param {string | null} name Of a target, which is made on first use. Null is the canvas.
   * @param {number[]} size
   */
  #drawTo(name, [width, height]) {
    const gl = this.#gl;
    gl.viewport(0, 0, width, height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, name === null ? null : this.#framebuffer);
    if (name === null) return;
    const { texture, size } = this.#targets.get(name) ?? { texture: gl.createTexture() };
    if (size !== `${width}x${height}`) {
      this.#targets.set(name, { texture, size: `${width}x${height}` });
      bind(gl, texture, "linear");
      gl.texImage2D(gl.TEXTURE_2D, 0, this.#format.internal, width, height, 0, gl.RGBA, this.#format.type, null);
    }
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  }
}
