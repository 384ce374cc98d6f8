/* exported onePass */

/**
 * Draws picture.png through two shaders, as the set-up of glsl/README.md says. Any second sampler
 * gets other.png.
 */
async function onePass(kind, [vertex, fragment], values) {
  const images = ["picture.png", "other.png"].map((src) => Object.assign(new Image(), { src }));
  await Promise.all(images.map((image) => image.decode()));
  const { width, height } = images[0];
  const gl = Object.assign(document.createElement("canvas"), { width, height }).getContext(kind, { antialias: false });

  const program = gl.createProgram();
  for (const [stage, code] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, code);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw gl.getShaderInfoLog(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);

  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  for (let index = 0; index < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); index++) {
    const { name, type } = gl.getActiveUniform(program, index);
    const at = gl.getUniformLocation(program, name);
    if (type === gl.SAMPLER_2D) {
      const image = images[["scene", "billboardTexture"].includes(name) ? 0 : 1];
      const filter = name === "noiseTexture" ? gl.NEAREST : gl.LINEAR;
      gl.activeTexture(gl.TEXTURE0 + index);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
      for (const key of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, key, filter);
      for (const key of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, key, gl.CLAMP_TO_EDGE);
      gl.uniform1i(at, index);
    } else if (type === gl.INT_VEC2) gl.uniform2i(at, width, height);
    else if (type === gl.FLOAT_VEC2) gl.uniform2fv(at, values[name]);
    else if (type === gl.FLOAT) gl.uniform1fv(at, values[name]);
    else gl.uniform1iv(at, values[name]);
  }

  const corner = gl.getAttribLocation(program, "corner");
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([-1, -1, 1, -1, -1, 1, 1, 1]), gl.STATIC_DRAW);
  gl.vertexAttribPointer(corner, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(corner);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  return gl.canvas;
}
