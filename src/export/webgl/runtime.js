/**
 * @typedef {number | number[]} Value A number, or a colour's red, green and blue in 0..1.
 * @typedef {{ effect: string, value: Value, min: number, max: number, step: number, help: string }} Parameter
 * @typedef {{ uniform: string, from: string, filter: "nearest" | "linear" }} Input
 * @typedef {{ name: string, shader: string, size: "source" | "output", inputs: Input[] }} Pass
 * @typedef {HTMLImageElement | HTMLVideoElement | HTMLCanvasElement | ImageData} Source
 * @typedef {WebGLRenderingContext | WebGL2RenderingContext} Context
 */

export class Ledwall {
  /** @type {Record<string, Value>} */
  #values = {};
  /** @type {Map<string, WebGLProgram>} */
  #programs = new Map();
  /**
   * The source, the textures and the passes' results, by name.
   * @type {Map<string, WebGLTexture | null>}
   */
  #pictures = new Map();
  /** The sizes that the results were made for. */
  #sizes = "";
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
    for (const [name, { value }] of Object.entries(PARAMETERS)) this.#values[name] = value;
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
   * Changes one of `PARAMETERS`.
   * @param {string} name
   * @param {Value} value
   */
  set(name, value) {
    if (!(name in this.#values)) throw new RangeError(`there is no parameter ${name}`);
    const { min, max, value: initial } = PARAMETERS[name];
    const numbers = [value].flat();
    if (numbers.length !== [initial].flat().length || !numbers.every((x) => x >= min && x <= max)) {
      throw new RangeError(`${name}=${value} is outside the range ${min}..${max}`);
    }
    this.#values[name] = value;
  }

  /**
   * Fills the canvas. Lengths are in the source's pixels, so a larger canvas shows the same LEDs
   * more finely. A source that has not loaded yet draws nothing.
   * @param {Source} source
   */
  draw(source) {
    const gl = this.#gl;
    const sizes = { source: sizeOf(source), output: [gl.drawingBufferWidth, gl.drawingBufferHeight] };
    if (sizes.source.includes(0)) return;
    const limit = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    if (Math.max(...sizes.source) > limit) throw new RangeError(`the source is over ${limit} pixels a side`);
    this.#upload("source", source);
    const resized = this.#sizes !== (this.#sizes = JSON.stringify(sizes));
    const uniforms = { ...this.#values, sourceSize: sizes.source, outputSize: sizes.output };

    for (const pass of PASSES) {
      const program = /** @type {WebGLProgram} */ (this.#programs.get(pass.shader));
      this.#drawTo(pass, sizes[pass.size], resized);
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
    this.#bind(name, gl.LINEAR);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
  }

  /**
   * @param {Pass} pass
   * @param {number[]} size
   * @param {boolean} resized
   */
  #drawTo(pass, [width, height], resized) {
    const gl = this.#gl;
    gl.viewport(0, 0, width, height);
    if (pass === PASSES[PASSES.length - 1]) return gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    if (resized) {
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
  return "naturalWidth" in source ? [source.naturalWidth, source.naturalHeight] : [source.width, source.height];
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
