/* exported shadertoy */

/** Draws picture.png, as iChannel0, through a `mainImage`. The canvas has the picture's size. */
async function shadertoy(code, filter) {
  const image = Object.assign(new Image(), { src: "picture.png" });
  await image.decode();
  const { width, height } = image;
  const gl = Object.assign(document.createElement("canvas"), { width, height }).getContext("webgl2", { antialias: false });

  const vertex = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";
  const fragment = `precision highp float;
    precision highp int;
    uniform vec3 iResolution, iChannelResolution[4];
    uniform float iTime;
    uniform sampler2D iChannel0;
    ${code}
    out vec4 shown;
    void main() { vec4 color; mainImage(color, gl_FragCoord.xy); shown = vec4(color.rgb, 1.0); }`;
  const program = gl.createProgram();
  for (const [stage, text] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, `#version 300 es\n${text}`);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw gl.getShaderInfoLog(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const name of ["iResolution", "iChannelResolution"]) gl.uniform3f(gl.getUniformLocation(program, name), width, height, 1);

  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl[filter]);
  for (const key of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, key, gl.CLAMP_TO_EDGE);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  return gl.canvas;
}
