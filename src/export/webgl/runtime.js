/**
 * @typedef {{ displayWidth: number, displayHeight: number }} Frame A VideoFrame.
 * @typedef {HTMLImageElement | HTMLVideoElement | HTMLCanvasElement | ImageData | ImageBitmap | Frame} Source
 * @typedef {WebGLRenderingContext | WebGL2RenderingContext} Context
 */

export class Ledwall {
  #settings = new Settings(PARAMETERS);
  /** @type {Map<string, WebGLProgram>} */
  #programs = new Map();
  /**
   * The source, the textures and the passes' results, by name.
   * @type {Map<string, WebGLTexture | null>}
   */
  #pictures = new Map();
  /**
   * The size that each pass's result was made at.
   * @type {Map<string, string>}
   */
  #sizes = new Map();
  /** @type {HTMLCanvasElement | undefined} */
  #scratch;
  #gl;
  #corners;
  #framebuffer;
  #format;

  /**
   * Takes over a canvas. If its context is lost and restored, create another.
   * @param {HTMLCanvasElement} canvas
   */
  static async create(canvas) {
    /** @type {WebGLContextAttributes} */
    const options = { antialias: false, depth: false, premultipliedAlpha: false };
    const gl = canvas.getContext("webgl2", options) ?? canvas.getContext("webgl", options);
    if (!gl) throw new Error("this browser has no WebGL");
    const wall = new Ledwall(gl);
    for (const [name, url] of Object.entries(TEXTURES)) {
      const image = Object.assign(new Image(), { src: url });
      await image.decode();
      wall.#upload(name, image);
    }
    return wall;
  }

  /**
   * Use `create`, which also loads the textures.
   * @param {Context} gl
   */
  constructor(gl) {
    this.#gl = gl;
    for (const { shader } of PASSES) {
      if (!this.#programs.has(shader)) this.#programs.set(shader, link(gl, shader));
    }
    this.#framebuffer = gl.createFramebuffer();
    this.#format = preciseFormat(gl);
    this.#corners = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#corners);
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([-1, -1, 1, -1, -1, 1, 1, 1]), gl.STATIC_DRAW);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    gl.disable(gl.DITHER);
    gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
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
    const gl = this.#gl;
    /** @type {Record<string, number[]>} */
    const sizes = { source: sizeOf(source), output: [gl.drawingBufferWidth, gl.drawingBufferHeight] };
    if (sizes.source.includes(0)) return;
    const { values } = this.#settings;
    for (const [name, derive] of Object.entries(SIZES)) sizes[name] = derive(values, sizes.source, sizes.output);
    const uniforms = { ...values };
    const limit = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    for (const [name, size] of Object.entries(sizes)) {
      if (name !== "output" && Math.max(...size) > limit) throw new RangeError(`the ${name} is over ${limit} pixels a side`);
      uniforms[`${name}Size`] = size;
    }
    this.#upload("source", source);

    for (const pass of PASSES) {
      const program = /** @type {WebGLProgram} */ (this.#programs.get(pass.shader));
      this.#drawTo(pass, sizes[pass.size]);
      gl.useProgram(program);
      pass.inputs.forEach(({ uniform, from, filter }, unit) => {
        gl.activeTexture(gl.TEXTURE0 + unit);
        this.#bind(from, filter === "linear" ? gl.LINEAR : gl.NEAREST);
        gl.uniform1i(gl.getUniformLocation(program, uniform), unit);
      });
      for (const [name, value] of Object.entries(uniforms)) {
        const location = gl.getUniformLocation(program, name);
        if (!Array.isArray(value)) gl.uniform1f(location, value);
        else if (value.length === 2) gl.uniform2fv(location, value);
        else gl.uniform3fv(location, value);
      }
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    }
  }

  /** Frees its GL objects. */
  dispose() {
    const gl = this.#gl;
    this.#programs.forEach((program) => gl.deleteProgram(program));
    this.#pictures.forEach((texture) => gl.deleteTexture(texture));
    gl.deleteFramebuffer(this.#framebuffer);
    gl.deleteBuffer(this.#corners);
  }

  /**
   * Binds a picture, which is made on first use.
   * @param {string} name
   * @param {number} filter
   */
  #bind(name, filter) {
    const gl = this.#gl;
    if (!this.#pictures.has(name)) this.#pictures.set(name, gl.createTexture());
    gl.bindTexture(gl.TEXTURE_2D, this.#pictures.get(name) ?? null);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  }

  /**
   * The shaders want the bottom row first.
   * @param {string} name
   * @param {Source} source
   */
  #upload(name, source) {
    const gl = this.#gl;
    if (source instanceof ImageBitmap) {
      // WebGL neither flips a bitmap nor undoes its premultiplied alpha, as it does for a canvas.
      const { width, height } = source;
      this.#scratch = Object.assign(this.#scratch ?? newCanvas(), { width, height });
      this.#scratch.getContext("2d")?.drawImage(source, 0, 0);
      source = this.#scratch;
    }
    this.#bind(name, gl.LINEAR);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, /** @type {TexImageSource} */ (source));
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
  }

  /**
   * @param {Step} pass
   * @param {number[]} size
   */
  #drawTo(pass, [width, height]) {
    const gl = this.#gl;
    gl.viewport(0, 0, width, height);
    if (pass === PASSES[PASSES.length - 1]) return gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    if (this.#sizes.get(pass.name) !== `${width}x${height}`) {
      this.#sizes.set(pass.name, `${width}x${height}`);
      this.#bind(pass.name, gl.LINEAR);
      gl.texImage2D(gl.TEXTURE_2D, 0, this.#format.internal, width, height, 0, gl.RGBA, this.#format.type, null);
    }
    const texture = this.#pictures.get(pass.name) ?? null;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  }
}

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
 * A worker has no document.
 * @returns {HTMLCanvasElement}
 */
function newCanvas() {
  return globalThis.document?.createElement("canvas") ?? new /** @type {any} */ (globalThis).OffscreenCanvas(1, 1);
}

/**
 * Half floats between passes, where they can be drawn to.
 * @param {Context} gl
 */
function preciseFormat(gl) {
  const halves = gl.getExtension("EXT_color_buffer_half_float") ?? gl.getExtension("EXT_color_buffer_float");
  return "RGBA16F" in gl && halves
    ? { internal: gl.RGBA16F, type: gl.HALF_FLOAT }
    : { internal: gl.RGBA, type: gl.UNSIGNED_BYTE };
}

/**
 * @param {Context} gl
 * @param {string} name
 */
function link(gl, name) {
  const program = /** @type {WebGLProgram} */ (gl.createProgram());
  let log = "";
  for (const file of ["quad.vert", name]) {
    const shader = /** @type {WebGLShader} */ (gl.createShader(file === name ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER));
    gl.shaderSource(shader, SHADERS[file]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    log += gl.getShaderInfoLog(shader);
    gl.deleteShader(shader);
  }
  gl.bindAttribLocation(program, 0, "corner");
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`${name}: ${log || gl.getProgramInfoLog(program)}`);
  return program;
}
