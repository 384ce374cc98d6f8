/**
 * @typedef {WebGLRenderingContext | WebGL2RenderingContext} Context
 * @typedef {{ name: string, count?: number, set: (value: number[]) => void }} Uniform
 *   `count` is how many numbers it takes, if its type is one that can be set.
 * @typedef {{ program: WebGLProgram, uniforms: Uniform[] }} Program
 */

/** Texture lookups in one draw. A GPU that is busy for two seconds may be reset. */
const MOST_TAPS = 2 ** 26;

/** A fault in one of a plan's shaders. */
class ShaderError extends Error {
  /**
   * @param {string} file
   * @param {number} line From 1, or 0 if the fault is in no one line.
   * @param {string} cause
   */
  constructor(file, line, cause) {
    super(`${file}${line ? `, line ${line}` : ""}: ${cause}`);
    this.file = file;
    this.line = line;
  }
}

/**
 * @param {Context} gl
 * @param {Record<string, string>} shaders By file name.
 * @param {string[]} files The vertex shader's name, and the fragment shader's.
 * @returns {Program}
 * @throws {ShaderError}
 */
function link(gl, shaders, files) {
  const program = gl.createProgram();
  const stages = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((stage, index) => {
    const shader = /** @type {WebGLShader} */ (gl.createShader(stage));
    gl.shaderSource(shader, shaders[files[index]]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
    return shader;
  });
  gl.bindAttribLocation(program, 0, "corner");
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, gl.LINK_STATUS) || gl.isContextLost()) return { program, uniforms: activeUniforms(gl, program) };
  const failed = stages.findIndex((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
  const log = (failed < 0 ? gl.getProgramInfoLog(program) : gl.getShaderInfoLog(stages[failed])) ?? "";
  gl.deleteProgram(program);
  const [, line = 0, cause = log] = /ERROR: \d+:(\d+): (.*)/.exec(log) ?? [];
  throw new ShaderError(files.at(failed) ?? "", Number(line), cause.replaceAll("\0", "").trim());
}

/**
 * @param {Context} gl
 * @param {WebGLProgram} program
 * @returns {Uniform[]}
 */
function activeUniforms(gl, program) {
  /** @type {Record<number, [(at: WebGLUniformLocation | null, value: number[]) => void, number]>} */
  const setters = {
    [gl.FLOAT]: [gl.uniform1fv, 1],
    [gl.FLOAT_VEC2]: [gl.uniform2fv, 2],
    [gl.FLOAT_VEC3]: [gl.uniform3fv, 3],
    [gl.INT]: [gl.uniform1iv, 1],
    [gl.INT_VEC2]: [gl.uniform2iv, 2],
    [gl.BOOL]: [gl.uniform1iv, 1],
    [gl.SAMPLER_2D]: [gl.uniform1iv, 1],
  };
  const length = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) ?? 0;
  const active = Array.from({ length }, (_, index) => gl.getActiveUniform(program, index) ?? []).flat();
  return active.map(({ name, type }) => {
    const [setter, count] = setters[type] ?? [];
    const location = gl.getUniformLocation(program, name);
    return { name, count, set: (value) => setter.call(gl, location, value) };
  });
}

/**
 * The line that declares a uniform: from 1, or 0 if none does.
 * @param {string} code
 * @param {string} uniform Its name, with an index or a member if it has them.
 */
function lineOf(code, uniform) {
  const lines = code.split("\n").map((line) => line.split("//")[0].split(/\W+/));
  return lines.findIndex((words) => words.includes("uniform") && words.includes(uniform.split(/\W/)[0])) + 1;
}

/**
 * @param {Context} gl
 * @param {WebGLTexture | null} texture
 * @param {Input["filter"]} filter
 */
function bind(gl, texture, filter) {
  gl.bindTexture(gl.TEXTURE_2D, texture);
  for (const key of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) {
    gl.texParameteri(gl.TEXTURE_2D, key, filter === "linear" ? gl.LINEAR : gl.NEAREST);
  }
  for (const key of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, key, gl.CLAMP_TO_EDGE);
}

/**
 * Draws the quad, in as many parts as keep each under `MOST_TAPS`.
 * @param {Context} gl
 * @param {number[]} size
 * @param {number} taps For each pixel.
 */
function drawInStrips(gl, [width, height], taps) {
  const rows = Math.ceil(MOST_TAPS / Math.max(taps, 1) / width);
  gl.enable(gl.SCISSOR_TEST);
  for (let y = 0; y < height; y += rows) {
    if (y > 0) gl.flush();
    gl.scissor(0, y, width, Math.min(rows, height - y));
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  }
  gl.disable(gl.SCISSOR_TEST);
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
