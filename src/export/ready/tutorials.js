// What a host of the tutorials' shaders has to do. `OVER_BLACK` and `RESIZE` are passes of ledwall's own.

/**
 * @param {string} uniform
 * @param {string} from
 * @param {Input["filter"]} filter
 * @returns {Input}
 */
function reads(uniform, from, filter = "nearest") {
  return { uniform, from, filter };
}

/**
 * A helper's passes, of which the last draws to a target called "picture".
 * @param {Step[]} steps
 */
function helper(steps) {
  return steps.map((step) => ({ ...step, vertex: "helper.vert", name: step === steps.at(-1) ? "picture" : step.name }));
}

/**
 * One pass, on a picture in which all that is transparent has been made black.
 * @param {string} shader
 * @returns {Plan["passes"]}
 */
function billboardPasses(shader) {
  const inputs = [reads("billboardTexture", "picture", "linear"), reads("noiseTexture", "noise")];
  return (_, source) => [...helper(OVER_BLACK), { name: "wall", shader, size: "output", inputs, uniforms: { billboardSize: source } }];
}

/**
 * One pass, on a picture that has been stretched to the size of the output.
 * @param {string} shader
 * @param {string[]} ramps The textures that `ramp` chooses from.
 * @returns {Plan["passes"]}
 */
function colourPasses(shader, ramps = []) {
  return ({ ramp }) => {
    const inputs = [reads("scene", "picture"), ...(ramps.length ? [reads("ramp", ramps[ramp], "linear")] : [])];
    return [...helper(RESIZE), { name: "result", shader, size: "output", inputs }];
  };
}

/**
 * A pass cannot read the target that it writes, so the blurs take turns between ping and pong.
 * @type {Plan["passes"]}
 */
function bloomPasses({ sigma, passes, filter: box, blend: screen }, source, output) {
  const blur = (/** @type {number} */ axis, /** @type {string} */ from, /** @type {string} */ name) => {
    // Sigma is in pixels of the source, and the output may be larger or smaller than that.
    const scale = output[axis] / source[axis];
    const bell = sigma * scale < 0.01 ? 0 : Math.ceil(3 * sigma * scale);
    const radius = box ? Math.max(0, (Math.round(Math.sqrt(3) * sigma) + 0.5) * scale - 0.5) : bell;
    const uniforms = { direction: output.map((side, it) => (it === axis ? 1 / side : 0)), radius, sigma: sigma * scale, box };
    return { name, shader: "bloom-blur.frag", size: "output", inputs: [reads("highlights", from)], uniforms, taps: 2 * radius };
  };
  const scene = reads("scene", "picture");
  return [
    ...helper(RESIZE),
    { name: "ping", shader: "bloom-extract.frag", size: "output", inputs: [scene] },
    ...Array.from({ length: passes }, () => [blur(0, "ping", "pong"), blur(1, "pong", "ping")]).flat(),
    { name: "result", shader: "bloom-composite.frag", size: "output", inputs: [scene, reads("highlights", "ping")], uniforms: { screen } },
  ];
}
