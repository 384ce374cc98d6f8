// An LED wall for three.js.
// Exported by ledwall from the chain
//     led
//
// The billboard shaders follow Jason Gorski's LED Shader Tutorial,
// http://www.lighthouse3d.com/opengl/ledshader. Levels, brightness/contrast, curves and bloom follow
// the 2013 post-processing series at https://thatgamedevahmedcg.blogspot.com.
// The code is ledwall's, under the MIT or Apache-2.0 licence.

import * as THREE from "three";
import { FullScreenQuad, Pass } from "three/addons/postprocessing/Pass.js";

/**
 * @typedef {number | number[]} Value A number, or a colour's red, green and blue in 0..1.
 * @typedef {{ effect: string, value: Value, min: number, max: number, step: number, help: string,
 *   overriddenBy?: string[] }} Parameter
 * @typedef {{ uniform: string, from: string, filter: "nearest" | "linear" }} Input
 * @typedef {{ name: string, shader: string, size: string, inputs: Input[] }} Step A pass.
 * @typedef {(values: Record<string, any>, source: number[], output: number[]) => number[]} Sizer
 */

/** The values of some parameters, each kept in its range. */
class Settings {
  /** @type {Record<string, Value>} */
  values = {};
  #parameters;

  /** @param {Record<string, Parameter>} parameters */
  constructor(parameters) {
    this.#parameters = parameters;
    for (const [name, { value }] of Object.entries(parameters)) this.values[name] = value;
  }

  /**
   * Any parameter that would take this one's place is put to 0.
   * @param {string} name
   * @param {Value | string} value A colour may also be "#rrggbb" or "#rgb".
   */
  set(name, value) {
    const isColour = Array.isArray(this.get(name));
    const { min, max, overriddenBy = [] } = this.#parameters[name];
    const numbers = isColour && typeof value === "string" ? fromHex(value) : [value].flat().map(Number);
    if (numbers.length !== (isColour ? 3 : 1) || numbers.some(Number.isNaN)) {
      const kind = isColour ? 'a colour such as "#ffb000" or [1, 0.7, 0]' : "a number";
      throw new RangeError(`${name}=${value} is not ${kind}`);
    }
    if (numbers.some((x) => x < min || x > max)) {
      throw new RangeError(`${name}=${value} is outside the range ${min}..${max}`);
    }
    this.values[name] = isColour ? numbers : numbers[0];
    for (const other of overriddenBy) this.values[other] = 0;
  }

  /** @param {string} name */
  get(name) {
    if (Object.hasOwn(this.values, name)) return this.values[name];
    throw new RangeError(`there is no parameter ${name} that can change here. For a fixed one, such as shape, export again`);
  }
}

/**
 * Red, green and blue in 0..1, or nothing if the text is no colour.
 * @param {string} text
 */
function fromHex(text) {
  const digits = /^#?((?:[\da-f]{3}){1,2})$/i.exec(text)?.[1] ?? "";
  const channels = digits.match(digits.length === 3 ? /./g : /../g) ?? [];
  return channels.map((channel) => parseInt(channel.padEnd(2, channel), 16) / 255);
}

/** @typedef {Value | THREE.ColorRepresentation} Setting */

/** Settings that also take colours as three.js does. */
class ThreeSettings extends Settings {
  /**
   * @param {string} name
   * @param {Setting} value
   */
  set(name, value) {
    super.set(name, Array.isArray(this.get(name)) ? asColour(value) : /** @type {number} */ (value));
  }
}

/**
 * A colour in a form that `Settings` knows. Anything else is left for that to refuse.
 * @param {Setting} value
 */
function asColour(value) {
  if (typeof value === "number") return value === (value & 0xffffff) ? value.toString(16).padStart(6, "0") : value;
  if (typeof value !== "string") return Array.isArray(value) || !value?.isColor ? /** @type {Value} */ (value) : storedOf(value);
  const color = new THREE.Color(NaN, NaN, NaN);
  return fromHex(value).length || Number.isNaN(color.setStyle(value).r) ? value : color.getHexString();
}

/**
 * Stored red, green and blue in 0..1.
 * @param {THREE.Color} color
 */
function storedOf(color) {
  const { r, g, b } = color.getRGB({ r: 0, g: 0, b: 0 }, THREE.SRGBColorSpace);
  return [r, g, b].map((channel) => THREE.MathUtils.clamp(channel, 0, 1));
}

const QUAD = `
in vec3 position;
out vec2 texCoord;
void main() {
  texCoord = 0.5 * position.xy + 0.5;
  gl_Position = vec4(position.xy, 0.0, 1.0);
}`;

/**
 * @param {string} fragmentShader
 * @param {Record<string, THREE.IUniform>} uniforms
 */
function quadMaterial(fragmentShader, uniforms = {}) {
  const state = { glslVersion: THREE.GLSL3, blending: THREE.NoBlending, depthTest: false, depthWrite: false };
  return new THREE.RawShaderMaterial({ vertexShader: QUAD, fragmentShader, uniforms, ...state });
}

/**
 * A shader that changes a picture's `color`, by these statements.
 * @param {string} statements
 */
const converter = (statements) => `
precision highp float;
#include <colorspace_pars_fragment>
uniform highp sampler2D picture;
uniform bool isLinear;
in vec2 texCoord;
out vec4 color;
void main() {
  color = texture(picture, texCoord);
  ${statements}
}`;

// Effects work on stored values that are not premultiplied.
const FROM_COMPOSER = converter(`
  color = clamp(color, 0.0, 1.0);
  if (isLinear) color = sRGBTransferOETF(color);
  color.rgb = min(color.rgb / max(color.a, 1.0e-4), 1.0);`);
const TO_COMPOSER = converter(`
  color.rgb *= color.a;
  if (isLinear) color = sRGBTransferEOTF(color);`);

/** Runs the whole chain on an EffectComposer's frame. */
export class LedwallPass extends Pass {
  #settings = new ThreeSettings(PASS_PARAMETERS);
  #quad = new FullScreenQuad();
  /** @type {Map<string, THREE.RawShaderMaterial>} */
  #materials = new Map();
  /** @type {Map<string, THREE.WebGLRenderTarget>} */
  #targets = new Map();
  /** @type {Map<string, THREE.Texture>} */
  #textures = new Map();

  /** @param {{ colorSpace?: string }} options What the composer's buffers hold at this point. */
  constructor({ colorSpace = THREE.LinearSRGBColorSpace } = {}) {
    super();
    this.colorSpace = colorSpace;
    for (const [name, [width, height, rgba]] of Object.entries(TEXTURES)) {
      const texture = new THREE.DataTexture(Uint8Array.from(atob(rgba), (c) => c.charCodeAt(0)), width, height);
      texture.minFilter = texture.magFilter = THREE.LinearFilter;
      texture.needsUpdate = true;
      this.#textures.set(name, texture);
    }
  }

  /**
   * Changes one of `PASS_PARAMETERS`.
   * @param {string} name
   * @param {Setting} value
   */
  set(name, value) {
    this.#settings.set(name, value);
  }

  /** @param {string} name */
  get(name) {
    return this.#settings.get(name);
  }

  /**
   * @param {THREE.WebGLRenderer} renderer
   * @param {THREE.WebGLRenderTarget} writeBuffer
   * @param {THREE.WebGLRenderTarget} readBuffer
   */
  render(renderer, writeBuffer, readBuffer) {
    const { values } = this.#settings;
    const frame = [readBuffer.width, readBuffer.height].map((side) => Math.max(Math.floor(side), 1));
    /** @type {Record<string, number[]>} */
    const sizes = { source: frame, output: frame };
    for (const [name, derive] of Object.entries(SIZES)) sizes[name] = derive(values, frame, frame);
    /** @type {Record<string, unknown>} */
    const uniforms = { ...values };
    for (const [name, size] of Object.entries(sizes)) uniforms[`${name}Size`] = size;

    const isLinear = this.colorSpace !== THREE.SRGBColorSpace;
    let result = this.#target("source", frame);
    this.#draw(renderer, FROM_COMPOSER, { picture: readBuffer.texture, isLinear }, result);
    for (const { name, shader, size, inputs } of PASSES) {
      const pictures = inputs.map(({ uniform, from }) => [uniform, this.#textures.get(from)]);
      result = this.#target(name, sizes[size]);
      this.#draw(renderer, SHADERS[shader], { ...uniforms, ...Object.fromEntries(pictures) }, result);
    }
    // The screen takes stored values.
    const last = { picture: result.texture, isLinear: isLinear && !this.renderToScreen };
    this.#draw(renderer, TO_COMPOSER, last, this.renderToScreen ? null : writeBuffer);
  }

  dispose() {
    for (const all of [this.#materials, this.#targets, this.#textures]) all.forEach((it) => it.dispose());
    this.#quad.dispose();
  }

  /**
   * @param {string} name
   * @param {number[]} size
   */
  #target(name, [width, height]) {
    const target =
      this.#targets.get(name) ?? new THREE.WebGLRenderTarget(1, 1, { type: THREE.HalfFloatType, depthBuffer: false });
    target.setSize(width, height);
    this.#targets.set(name, target);
    this.#textures.set(name, target.texture);
    return target;
  }

  /**
   * @param {THREE.WebGLRenderer} renderer
   * @param {string} fragmentShader
   * @param {Record<string, unknown>} uniforms
   * @param {THREE.WebGLRenderTarget | null} target
   */
  #draw(renderer, fragmentShader, uniforms, target) {
    const material = this.#materials.get(fragmentShader) ?? quadMaterial(fragmentShader);
    this.#materials.set(fragmentShader, material);
    for (const [name, value] of Object.entries(uniforms)) material.uniforms[name] = { value };
    this.#quad.material = material;
    renderer.setRenderTarget(target);
    this.#quad.render(renderer);
  }
}

/** @type {Record<string, Parameter>} */
export const PASS_PARAMETERS = {
  pixelSize: {
    effect: "led",
    value: 8.0,
    min: 1.0,
    max: 4096.0,
    step: 0.05,
    help: "Side of one LED's cell, in pixels of the source picture. Fractions are fine.",
    overriddenBy: ["columns","rows"],
  },
  columns: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 4096.0,
    step: 1.0,
    help: "LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.",
  },
  rows: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 4096.0,
    step: 1.0,
    help: "LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.",
  },
  pixelRadius: {
    effect: "led",
    value: 0.43,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.",
  },
  tolerance: {
    effect: "led",
    value: 0.1,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "Softness of the dot's rim. 0 is a hard edge.",
  },
  luminanceSteps: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1024.0,
    step: 1.0,
    help: "How many shades lie between off and full. 0 is smooth.",
  },
  luminanceBoost: {
    effect: "led",
    value: 0.0,
    min: -1.0,
    max: 1.0,
    step: 0.005,
    help: "Added to the luminance of every lit LED. Raise it for night.",
  },
  compensation: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture.",
  },
  swell: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light.",
  },
  glow: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How much of each LED's light spills onto its gaps and neighbours.",
  },
  ledColor: {
    effect: "led",
    value: [1.0,1.0,1.0],
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The colour of a fully lit LED.",
  },
  monochrome: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "At 1 every LED shows only ledColor, as on an amber or red sign.",
  },
  gapColor: {
    effect: "led",
    value: [0.101960786,0.101960786,0.101960786],
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The colour between LEDs.",
  },
  unlitColor: {
    effect: "led",
    value: [0.0,0.0,0.0],
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The colour of an LED that is off.",
  },
  dead: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The share of LEDs that never light.",
  },
  stuck: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The share of LEDs that are stuck fully on.",
  },
  channelOut: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The share of LEDs that have lost one of red, green and blue.",
  },
  seed: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 999999.0,
    step: 1.0,
    help: "Picks which LEDs are faulty, and how the modules differ.",
  },
  core: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How far each LED's light gathers in a hot core under its lens.",
  },
  moduleSize: {
    effect: "led",
    value: 16.0,
    min: 2.0,
    max: 1024.0,
    step: 1.0,
    help: "LEDs along the side of a module, for seam and moduleVariation.",
  },
  seam: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How dark the joints between modules are.",
  },
  moduleVariation: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The most that a module may be dimmer than it should be. Each has a slight tint too.",
  },
  emission: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 64.0,
    step: 0.05,
    help: "Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped.",
  },
};

/** @type {Record<string, Sizer>} */
const SIZES = {
  coverage: (p, source, output) => [
    1.0,
    1.0,
  ],
  grid: (p, source, output) => [
    Math.max(Math.floor((p.columns > 0.0 ? p.columns : (p.rows > 0.0 ? source[0] * p.rows / source[1] : source[0] / p.pixelSize)) + 0.999), 1.0),
    Math.max(Math.floor((p.rows > 0.0 ? p.rows : (p.columns > 0.0 ? source[1] * p.columns / source[0] : source[1] / p.pixelSize)) + 0.999), 1.0),
  ],
  lenses: (p, source, output) => [
    Math.min(Math.max(Math.floor((p.columns > 0.0 ? p.columns : (p.rows > 0.0 ? source[0] * p.rows / source[1] : source[0] / p.pixelSize)) + 0.999), 1.0), output[0]),
    Math.min(Math.max(Math.floor((p.rows > 0.0 ? p.rows : (p.columns > 0.0 ? source[1] * p.columns / source[0] : source[1] / p.pixelSize)) + 0.999), 1.0), output[1]),
  ],
  spill: (p, source, output) => [
    Math.min(Math.max(Math.max(Math.floor((p.columns > 0.0 ? p.columns : (p.rows > 0.0 ? source[0] * p.rows / source[1] : source[0] / p.pixelSize)) + 0.999), 1.0) * 2.0, 128.0), output[0]),
    Math.min(Math.max(Math.max(Math.floor((p.rows > 0.0 ? p.rows : (p.columns > 0.0 ? source[1] * p.columns / source[0] : source[1] / p.pixelSize)) + 0.999), 1.0) * 2.0, 128.0), output[1]),
  ],
  tile: (p, source, output) => [
    Math.floor(Math.min(Math.max(Math.min(output[0] / (p.columns > 0.0 ? p.columns : (p.rows > 0.0 ? source[0] * p.rows / source[1] : source[0] / p.pixelSize)) + 256.0, output[0] / (p.columns > 0.0 ? p.columns : (p.rows > 0.0 ? source[0] * p.rows / source[1] : source[0] / p.pixelSize)) * 5.0 + 64.0), 4.0 / Math.max(p.tolerance, 1e-6)), output[0]) + 0.999),
    Math.floor(Math.min(Math.max(Math.min(output[1] / (p.rows > 0.0 ? p.rows : (p.columns > 0.0 ? source[1] * p.columns / source[0] : source[1] / p.pixelSize)) + 256.0, output[1] / (p.rows > 0.0 ? p.rows : (p.columns > 0.0 ? source[1] * p.columns / source[0] : source[1] / p.pixelSize)) * 5.0 + 64.0), 4.0 / Math.max(p.tolerance, 1e-6)), output[1]) + 0.999),
  ],
};

/** @type {Step[]} */
const PASSES = [
  {
    name: "1-LED-coverage",
    shader: "1-LED-coverage.frag",
    size: "coverage",
    inputs: [
    ],
  },
  {
    name: "2-LED-colours",
    shader: "2-LED-colours.frag",
    size: "grid",
    inputs: [
      { uniform: "sceneTexture", from: "source", filter: "nearest" },
      { uniform: "coverageMapTexture", from: "1-LED-coverage", filter: "nearest" },
    ],
  },
  {
    name: "3-LED-lenses",
    shader: "3-LED-lenses.frag",
    size: "lenses",
    inputs: [
      { uniform: "ledColorsTexture", from: "2-LED-colours", filter: "nearest" },
      { uniform: "coverageMapTexture", from: "1-LED-coverage", filter: "nearest" },
    ],
  },
  {
    name: "4-LED-spill",
    shader: "4-LED-spill.frag",
    size: "spill",
    inputs: [
      { uniform: "ledColorsTexture", from: "2-LED-colours", filter: "nearest" },
      { uniform: "coverageMapTexture", from: "1-LED-coverage", filter: "nearest" },
    ],
  },
  {
    name: "5-LED-mask",
    shader: "5-LED-mask.frag",
    size: "tile",
    inputs: [
      { uniform: "coverageMapTexture", from: "1-LED-coverage", filter: "nearest" },
    ],
  },
  {
    name: "6-led",
    shader: "6-led.frag",
    size: "output",
    inputs: [
      { uniform: "lensesTexture", from: "3-LED-lenses", filter: "nearest" },
      { uniform: "spillTexture", from: "4-LED-spill", filter: "linear" },
      { uniform: "maskTileTexture", from: "5-LED-mask", filter: "linear" },
    ],
  },
];

/** @type {Record<string, string>} */
const SHADERS = {
  "1-LED-coverage.frag": `
precision highp float;
precision highp int;
precision highp sampler2D;

// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
uniform float pixelRadius;
// Softness of the dot's rim. 0 is a hard edge.
uniform float tolerance;
// How far each LED's light gathers in a hot core under its lens.
uniform float core;

uniform vec2 coverageSize; // in pixels
in vec2 texCoord;
out vec4 fragColor;

// A dot's rim as a straight line in the squared distance from its centre: slope, then offset.
// Lengths are in cells, and tolerance is in squared cells.
vec2 ledwall_dotRim(float pixelRadius, float tolerance)
{
    float slope = -0.5 / max(tolerance, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius * pixelRadius);
}

// 1 inside a dot and 0 outside it: one minus the tutorial's gradient.
float ledwall_dotLit(float distanceSqrd, vec2 rim)
{
    float t = clamp(distanceSqrd * rim.x + rim.y, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The billboard's soft dot, which fades in stored values, as linear light.
float ledwall_ledProfile(float distanceSqrd, vec2 rim)
{
    float lit = ledwall_dotLit(distanceSqrd, rim);
    return lit * lit;
}

vec3 ledwall_roundLed(vec2 inCell, vec2 rim)
{
    vec2 p = inCell - 0.5;
    return vec3(ledwall_ledProfile(dot(p, p), rim));
}

vec3 ledwall_ledShape(vec2 inCell, vec2 rim)
{
    return ledwall_roundLed(inCell, rim);
}

// The share of a whole cell that is lit, per channel.
vec3 ledwall_ledCoverage(vec2 rim)
{
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 987; i++)
        sum += ledwall_ledShape(fract((vec2(1.0, 610.0) * float(i) + 0.5) / 987.0), rim);
    return sum / 987.0;
}

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 ledwall_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with \`soft\` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledwall_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall_bandsBelow(x + reach, width, soft) - ledwall_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// A spot in each cell for each of red, green and blue. Green's is central, and \`apart\` leads from
// one to the next.
vec3 ledwall_ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledwall_ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledwall_ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

// The lens gathers light around each die, and there it burns out towards white.
vec3 ledwall_ledHotCore(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float radius, float core)
{
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
    vec3 gathered = mix(mask, ledwall_ledSpots(place, footprint, size, apart, 1.0), 0.7 * core);
    vec3 hot = core * (lit + halo) * ledwall_ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

// The light that an LED gives to a pixel, when \`lit\` is what it would give through all of its mask.
// Its \`halo\` is not part of that, but heats the core too.
vec3 ledwall_ledShine(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float pixelRadius, float core)
{
    float radius = min(pixelRadius, 0.5);
    if (core <= 0.0)
        return lit * mask;
    return ledwall_ledHotCore(lit, halo, mask, place, footprint, radius, core);
}

vec4 ledwall_shade(vec2 uv)
{
    vec3 coverage = ledwall_ledCoverage(ledwall_dotRim(pixelRadius, tolerance));
    vec3 shine = ledwall_ledShine(vec3(1.0), vec3(0.0), coverage, vec2(0.0), vec2(1.0), pixelRadius, core);
    return vec4(sqrt(coverage), min((shine.g + 1.0e-6) / (coverage.g + 1.0e-6), 1.0));
}

vec4 ledwall_pass(vec2 uv)
{
    return ledwall_shade(uv);
}

void main()
{
    fragColor = ledwall_pass(texCoord);
}
`,

  "2-LED-colours.frag": `
precision highp float;
precision highp int;
precision highp sampler2D;

// Side of one LED's cell, in pixels of the source picture. Fractions are fine.
uniform float pixelSize;
// LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
uniform float columns;
// LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
uniform float rows;
// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
uniform float pixelRadius;
// How many shades lie between off and full. 0 is smooth.
uniform float luminanceSteps;
// Added to the luminance of every lit LED. Raise it for night.
uniform float luminanceBoost;
// How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture.
uniform float compensation;
// How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light.
uniform float swell;
// The colour of a fully lit LED.
uniform vec3 ledColor;
// At 1 every LED shows only ledColor, as on an amber or red sign.
uniform float monochrome;
// The colour between LEDs.
uniform vec3 gapColor;
// The colour of an LED that is off.
uniform vec3 unlitColor;
// The share of LEDs that never light.
uniform float dead;
// The share of LEDs that are stuck fully on.
uniform float stuck;
// The share of LEDs that have lost one of red, green and blue.
uniform float channelOut;
// Picks which LEDs are faulty, and how the modules differ.
uniform float seed;
// LEDs along the side of a module, for seam and moduleVariation.
uniform float moduleSize;
// How dark the joints between modules are.
uniform float seam;
// The most that a module may be dimmer than it should be. Each has a slight tint too.
uniform float moduleVariation;

uniform vec2 sourceSize; // in pixels
uniform vec2 coverageSize; // in pixels
uniform vec2 gridSize; // in pixels
in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D sceneTexture; // nearest, clamped to the edge
vec4 ledwall_scene(vec2 uv) { return texelFetch(sceneTexture, clamp(ivec2(uv * vec2(textureSize(sceneTexture, 0))), ivec2(0), textureSize(sceneTexture, 0) - 1), 0); }
uniform sampler2D coverageMapTexture; // nearest, clamped to the edge
vec4 ledwall_coverageMap(vec2 uv) { return texelFetch(coverageMapTexture, clamp(ivec2(uv * vec2(textureSize(coverageMapTexture, 0))), ivec2(0), textureSize(coverageMapTexture, 0) - 1), 0); }

vec3 ledwall_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

vec3 ledwall_toStored(vec3 light)
{
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (-0.036766 + 1.443224 * s) + light * ((-0.921058 - 0.286375 * light) + 0.800975 * s);
    return min(12.92 * light, max(curve, 0.04045));
}

vec3 ledwall_lightAt(vec2 uv)
{
    vec4 color = ledwall_scene(uv);
    return ledwall_toLight(color.rgb * color.a);
}

// llvmpipe cuts loops short after 65,535 rounds in all. A cell with more pixels a side than this
// is sampled this many times.
const float ledwall_LED_MAX_TAPS = 448.0;

// The mean over one cell, out of so many cells across a picture of so many pixels. The last cell
// of a row or column may be cut off.
vec3 ledwall_meanLight(vec2 cell, vec2 cells, vec2 pixels)
{
    vec2 taps = min(pixels, cells * ledwall_LED_MAX_TAPS);
    vec2 from = cell * (taps / cells);
    vec2 to = min((cell + 1.0) * (taps / cells), taps);
    vec2 first = floor(from);
    vec2 texel = 1.0 / taps;

    vec3 sum = vec3(0.0);
    // Four columns at a time: their fetches can then overlap.
    for (int i = 0; i < 452; i += 4) {
        vec4 x = first.x + float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 across = max(min(x + 1.0, to.x) - max(x, from.x), 0.0);
        vec4 u = (x + 0.5) * texel.x;
        for (int j = 0; j < 450; j++) {
            float y = first.y + float(j);
            float v = (y + 0.5) * texel.y;
            vec3 row = across.x * ledwall_lightAt(vec2(u.x, v)) + across.y * ledwall_lightAt(vec2(u.y, v)) +
                       across.z * ledwall_lightAt(vec2(u.z, v)) + across.w * ledwall_lightAt(vec2(u.w, v));
            sum += (min(y + 1.0, to.y) - max(y, from.y)) * row;
            if (y + 1.0 >= to.y)
                break;
        }
        if (x.w + 1.0 >= to.x)
            break;
    }
    return sum / max((to.x - from.x) * (to.y - from.y), 1.0e-12);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall_ledCount(cells), bufferSize));
}

// The result may exceed 1. Black stays black.
vec3 ledwall_stepLuminance(vec3 color, float luminanceSteps, float luminanceBoost)
{
    float luminance = (color.r + color.g + color.b) / 3.0;
    float stepSize = 1.0 / luminanceSteps;
    float stepped = ceil(luminance / stepSize) * stepSize + luminanceBoost;
    return luminance > 0.0 ? stepped * (color / luminance) : vec3(0.0);
}

// No LED gives more light than this.
const float ledwall_LED_MOST_LIGHT = 8.0;

float ledwall_ledPeak(vec3 light)
{
    return max(light.r, max(light.g, light.b));
}

// The light of a white LED. At a swell of 1 it is just over three quarters of a white cell's. A dot
// that is smaller than usual has less, in proportion to its area.
float ledwall_ledCeiling(vec3 coverage, float pixelRadius, float swell)
{
    float white = 0.77 * min(pixelRadius * pixelRadius / 0.18, 1.0);
    return mix(1.0, clamp(white / max(ledwall_ledPeak(coverage), 1.0e-3), 1.0, ledwall_LED_MOST_LIGHT), swell);
}

// The billboard's stepping, which works on stored values. With no steps only the boost is left.
vec3 ledwall_stepLed(vec3 light, float luminanceSteps, float luminanceBoost)
{
    if (luminanceSteps < 0.5 && luminanceBoost == 0.0)
        return light;
    float steps = luminanceSteps < 0.5 ? 1.0e6 : luminanceSteps;
    return ledwall_toLight(clamp(ledwall_stepLuminance(ledwall_toStored(light), steps, luminanceBoost), 0.0, 1.0));
}

// A single-colour sign: every LED has the one hue, as bright as the picture is there.
vec3 ledwall_tintLed(vec3 light, vec3 hue, float monochrome)
{
    return hue * mix(light, vec3(dot(light, vec3(0.2126, 0.7152, 0.0722))), monochrome);
}

// Drives an LED harder by the share of its cell that is dark, so that the wall is as bright as the
// picture. The result is in full dots, and white just reaches the \`ceiling\` of led-swell.glsl.
vec3 ledwall_driveLed(vec3 light, vec3 coverage, vec3 ambient, float compensation, float swell, float ceiling)
{
    // \`ambient\` is what the gaps and the unlit LED give anyway. With swell it is taken off every
    // tone, and with none the gain allows for it at mid-grey. No LED is dimmer than its picture.
    vec3 wanted = (1.0 - (1.0 - swell) * ambient / 0.214) / max(coverage, 1.0e-3);
    float gain = mix(1.0, max((wanted.r + wanted.g + wanted.b) / 3.0, 1.0), compensation);
    light = max(light - swell * compensation * ambient, light * (1.0 / gain));

    // Past the knee, half a straight line and half a hyperbola. Together they leave it at a slope of
    // 1, and end at \`white\` still steep enough to keep highlights apart. They go by the brightest
    // channel, so hue is kept.
    float white = min(ceiling / gain, 1.0), knee = min(max(0.7 * swell * white, 0.25), 0.95 * white);
    float peak = max(ledwall_ledPeak(light), knee), t = (peak - knee) * (1.0 / (1.0 - knee));
    float bend = 2.0 * (1.0 - knee) / (white - knee) - 1.0, under = 1.0 + (bend - 1.0) * t;
    return light * (gain * (knee * under + 0.5 * (white - knee) * t * (under + bend)) / (under * peak));
}

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 ledwall_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with \`soft\` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledwall_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall_bandsBelow(x + reach, width, soft) - ledwall_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// The share of a pixel that has the unlit colour, and not the gap's.
vec3 ledwall_ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius)
{
    return mask;
}

// A prime small enough that every product below is a whole number that a float holds exactly,
// so all drivers pick the same LEDs. The pattern repeats after this many.
const float ledwall_LED_PRIME = 1021.0;

float ledwall_ledModulo(float x)
{
    return x - ledwall_LED_PRIME * floor((x + 0.5) / ledwall_LED_PRIME);
}

// A random number in 0..1 for each cell. A Feistel network permutes the cells, so no two get the same.
float ledwall_ledTicket(vec2 cell, float seed)
{
    seed = floor(seed + 0.5);
    float low = ledwall_ledModulo(seed), high = floor((seed + 0.5) / ledwall_LED_PRIME);
    float a = ledwall_ledModulo(cell.x), b = ledwall_ledModulo(cell.y);
    for (int i = 0; i < 3; i++) {
        a = ledwall_ledModulo(a + b * b + 389.0 * float(i) + low + 17.0);
        b = ledwall_ledModulo(b + a * a + 613.0 * float(i) + high + 71.0);
    }
    return (a + (b + 0.5) / ledwall_LED_PRIME) / ledwall_LED_PRIME;
}

// Dead LEDs take the lowest of those numbers and stuck ones the highest, so that changing
// either share leaves the other's LEDs where they are. \`full\` is the light of an LED that is stuck on.
vec3 ledwall_applyFaults(vec3 light, vec3 full, float ticket, float dead, float stuck, float channelOut)
{
    if (ticket < dead)
        return vec3(0.0);
    if (ticket >= 1.0 - stuck && stuck > 0.0)
        return full;
    float channel = floor(3.0 * (ticket - dead) / max(channelOut, 1.0e-9));
    return light * vec3(notEqual(vec3(channel), vec3(0.0, 1.0, 2.0)));
}

// How much light a pixel keeps, where the lines between modules are \`width\` cells wide and take
// away \`depth\` of the light on them. \`footprint\` is the pixel's size in cells.
float ledwall_offSeams(vec2 place, vec2 footprint, float moduleSize, float width, float depth)
{
    vec2 at = place / moduleSize, span = footprint / moduleSize;
    return (1.0 - depth * ledwall_ledBands(at.xxx, span.x, width / moduleSize, 0.0).x) *
           (1.0 - depth * ledwall_ledBands(at.yyy, span.y, width / moduleSize, 0.0).x);
}

// What is left of the light of a square of LEDs, \`side\` cells wide and centred on \`place\`. Each
// module is a little dimmer, and warmer or cooler. Those LEDs that line a seam are dimmer still,
// which is how a seam shows from afar.
vec3 ledwall_ledModuleGain(vec2 place, float side, float moduleSize, float seam, float moduleVariation, float seed)
{
    vec3 gain = vec3(1.0);
    if (moduleVariation > 0.0) {
        float ticket = ledwall_ledTicket(floor(place / moduleSize), seed);
        float warmth = fract(ticket * ledwall_LED_PRIME);
        vec3 loss = 0.7 * ticket + 0.3 * vec3(1.0 - warmth, 0.5, warmth);
        gain -= moduleVariation * mix(loss, vec3(0.5), smoothstep(0.5, 2.0, side / moduleSize));
    }
    if (seam > 0.0)
        gain *= ledwall_offSeams(place, vec2(side), moduleSize, 2.0, 0.3 * seam);
    return gain;
}

// The gap shows between the lenses.
vec3 ledwall_ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

// The LED at a place in cells: the picture's mean there, stepped, tinted, made up for the gaps, and
// then dimmed by any fault.
vec3 ledwall_ledLight(vec2 place)
{
    vec2 cell = floor(place);
    vec3 light = ledwall_meanLight(cell, ledwall_ledCells(sourceSize, pixelSize, vec2(columns, rows)), sourceSize);

    vec3 hue = ledwall_toLight(ledColor);
    light = ledwall_tintLed(ledwall_stepLed(light, luminanceSteps, luminanceBoost), hue, monochrome);

    vec4 root = ledwall_coverageMap(vec2(0.5));
    vec3 coverage = root.rgb * root.rgb;
    vec3 ambient = ledwall_ledSurface(ledwall_toLight(unlitColor), ledwall_ledBody(coverage, place, vec2(1.0), pixelRadius), ledwall_toLight(gapColor));
    float ceiling = ledwall_ledCeiling(coverage * root.a, pixelRadius, swell);
    light = ledwall_driveLed(light, coverage * root.a, ambient, compensation, swell, ceiling);
    vec3 full = hue * ledwall_driveLed(vec3(1.0), coverage * root.a, ambient, compensation, swell, ceiling);

    light = ledwall_applyFaults(light, full, ledwall_ledTicket(cell, seed), dead, stuck, channelOut);
    return light * ledwall_ledModuleGain(cell + 0.5, 1.0, moduleSize, seam, moduleVariation, seed);
}

// How much of a kernel lies before each t, which runs from 0 to 1 across it. The kernel is a box,
// or with \`bell\` at 1 a parabola.
vec4 ledwall_ledShares(vec4 t, float bell)
{
    t = clamp(t, 0.0, 1.0);
    return mix(t, t * t * (3.0 - 2.0 * t), bell);
}

// The mean light of the LEDs under that kernel at \`place\`, out of \`count\` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledwall_ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 start = place - 0.5 * width, first = floor(start), perCell = 1.0 / width;
    // The bell of glow usually covers four columns, and one round for all of them saves time.
    float columns = bell > 0.0 ? 4.0 : 1.0;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec4 x = first.x + columns * float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 u = min(x + 0.5, count.x - 0.5) * texel.x;
        vec4 across = ledwall_ledShares((x + 1.0 - start.x) * perCell.x, bell) - ledwall_ledShares((x - start.x) * perCell.x, bell);
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j), v = min(y + 0.5, count.y - 0.5) * texel.y;
            vec3 row = vec3(0.0);
            for (int k = 0; k < 4; k++) {
                row += across[k] * ledwall_ledLight(vec2(u[k], v));
                if (columns == 1.0)
                    break;
            }
            float upTo = ledwall_ledShares(vec4((y + 1.0 - start.y) * perCell.y), bell).x;
            sum += (upTo - below) * row;
            below = upTo;
            if (upTo >= 1.0)
                break;
        }
        if ((x.x + columns - start.x) * perCell.x >= 1.0)
            break;
    }
    return sum;
}

// A texel is one LED. Only where the host has no target that large is it the mean of several.
vec4 ledwall_shade(vec2 uv)
{
    vec2 cells = ledwall_ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 leds = ledwall_ledsPerTexel(cells, gridSize);
    vec2 place = (floor(uv * gridSize) + 0.5) * leds;
    vec3 light = ledwall_ledField(place, leds, 0.0, ledwall_ledCount(cells), vec2(1.0));
    float scale = 1.0 / max(ledwall_ledPeak(light), 1.0);
    return vec4(sqrt(light * scale), scale);
}

vec4 ledwall_pass(vec2 uv)
{
    return ledwall_shade(uv);
}

void main()
{
    fragColor = ledwall_pass(texCoord);
}
`,

  "3-LED-lenses.frag": `
precision highp float;
precision highp int;
precision highp sampler2D;

// Side of one LED's cell, in pixels of the source picture. Fractions are fine.
uniform float pixelSize;
// LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
uniform float columns;
// LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
uniform float rows;
// How much of each LED's light spills onto its gaps and neighbours.
uniform float glow;
// The colour of an LED that is off.
uniform vec3 unlitColor;

uniform vec2 sourceSize; // in pixels
uniform vec2 coverageSize; // in pixels
uniform vec2 gridSize; // in pixels
uniform vec2 lensesSize; // in pixels
in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D ledColorsTexture; // nearest, clamped to the edge
vec4 ledwall_ledColors(vec2 uv) { return texelFetch(ledColorsTexture, clamp(ivec2(uv * vec2(textureSize(ledColorsTexture, 0))), ivec2(0), textureSize(ledColorsTexture, 0) - 1), 0); }
uniform sampler2D coverageMapTexture; // nearest, clamped to the edge
vec4 ledwall_coverageMap(vec2 uv) { return texelFetch(coverageMapTexture, clamp(ivec2(uv * vec2(textureSize(coverageMapTexture, 0))), ivec2(0), textureSize(coverageMapTexture, 0) - 1), 0); }

vec3 ledwall_ledLight(vec2 uv)
{
    vec4 texel = ledwall_ledColors(uv);
    return texel.rgb * texel.rgb * (1.0 / texel.a);
}

vec3 ledwall_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall_ledCount(cells), bufferSize));
}

// How much of a kernel lies before each t, which runs from 0 to 1 across it. The kernel is a box,
// or with \`bell\` at 1 a parabola.
vec4 ledwall_ledShares(vec4 t, float bell)
{
    t = clamp(t, 0.0, 1.0);
    return mix(t, t * t * (3.0 - 2.0 * t), bell);
}

// The mean light of the LEDs under that kernel at \`place\`, out of \`count\` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledwall_ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 start = place - 0.5 * width, first = floor(start), perCell = 1.0 / width;
    // The bell of glow usually covers four columns, and one round for all of them saves time.
    float columns = bell > 0.0 ? 4.0 : 1.0;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec4 x = first.x + columns * float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 u = min(x + 0.5, count.x - 0.5) * texel.x;
        vec4 across = ledwall_ledShares((x + 1.0 - start.x) * perCell.x, bell) - ledwall_ledShares((x - start.x) * perCell.x, bell);
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j), v = min(y + 0.5, count.y - 0.5) * texel.y;
            vec3 row = vec3(0.0);
            for (int k = 0; k < 4; k++) {
                row += across[k] * ledwall_ledLight(vec2(u[k], v));
                if (columns == 1.0)
                    break;
            }
            float upTo = ledwall_ledShares(vec4((y + 1.0 - start.y) * perCell.y), bell).x;
            sum += (upTo - below) * row;
            below = upTo;
            if (upTo >= 1.0)
                break;
        }
        if ((x.x + columns - start.x) * perCell.x >= 1.0)
            break;
    }
    return sum;
}

// Glow moves up to half of the LEDs' light out of their dots, and adds none. This is what stays.
// For a lens of 1, it is the factor for any LED's light.
vec3 ledwall_ledKept(vec3 lens, vec3 unlit, float glow)
{
    return (1.0 - 0.5 * glow) * (lens - unlit);
}

float ledwall_ledPeak(vec3 light)
{
    return max(light.r, max(light.g, light.b));
}

// The sum of equal halos under a pixel: 1, with a dip where four cells meet. Along each axis the dip
// is the square of a wave: its mean, that wave and an overtone. Both fade before they can alias.
// A footprint of 1 gives the mean.
float ledwall_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

// How much that cell counts in a pixel's halos, beyond what the pixel covers of it. It is 0 where
// another cell becomes the next, and from afar.
float ledwall_ledNextShare(vec2 place, vec2 footprint)
{
    vec2 edges = 0.5 - abs(fract(place) - 0.5), clear = clamp(2.0 * edges / footprint, 0.0, 1.0);
    float reach = clamp(1.0 - min(edges.x, edges.y) / clamp(max(edges.x, edges.y), 1.0e-6, 0.35), 0.0, 1.0);
    return reach * reach * (0.75 - 0.25 * reach) * clear.x * clear.y * clamp((0.8 - max(footprint.x, footprint.y)) / 0.3, 0.0, 1.0);
}

// The part of an LED's light that lies above full, in its own hue.
vec3 ledwall_ledExcess(vec3 light)
{
    return light * clamp(1.0 - 1.0 / (ledwall_ledPeak(light) + 1.0e-9), 0.0, 1.0);
}

// Parts the mean \`light\` of the LEDs under a pixel: it keeps what stays in their dots, and the halos
// are returned. \`excess\` is the mean of theirs, and \`next\` that of the LED in ledNextCell(). An excess
// takes some of the dot's light with it, so that dot and halo together make just full.
vec3 ledwall_ledSwell(inout vec3 light, vec3 excess, vec3 next, vec2 place, vec2 footprint, vec3 coverage)
{
    float mean = ledwall_ledHaloShape(place, vec2(1.0)), gain = 1.0 / max(mean - ledwall_ledPeak(coverage), 0.1);
    light -= excess * (gain * mean);
    return mix(excess, next, ledwall_ledNextShare(place, footprint)) * (gain * coverage);
}

vec4 ledwall_shade(vec2 uv)
{
    vec2 cells = ledwall_ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 width = ledwall_ledsPerTexel(cells, lensesSize) / ledwall_ledsPerTexel(cells, gridSize);
    vec3 light = ledwall_ledField((floor(uv * lensesSize) + 0.5) * width, width, 0.0, gridSize, 1.0 / gridSize);

    vec4 root = ledwall_coverageMap(vec2(0.5));
    vec3 excess = ledwall_ledExcess(light), centre = light - excess;
    vec3 halo = ledwall_ledSwell(light, excess, excess, vec2(0.5), vec2(1.0), vec3(ledwall_ledPeak(root.rgb * root.rgb) * root.a));
    return vec4(sqrt(centre * ledwall_ledKept(vec3(1.0), ledwall_toLight(unlitColor), glow)), ledwall_ledPeak(halo));
}

vec4 ledwall_pass(vec2 uv)
{
    return ledwall_shade(uv);
}

void main()
{
    fragColor = ledwall_pass(texCoord);
}
`,

  "4-LED-spill.frag": `
precision highp float;
precision highp int;
precision highp sampler2D;

// Side of one LED's cell, in pixels of the source picture. Fractions are fine.
uniform float pixelSize;
// LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
uniform float columns;
// LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
uniform float rows;
// How much of each LED's light spills onto its gaps and neighbours.
uniform float glow;
// The colour of an LED that is off.
uniform vec3 unlitColor;

uniform vec2 outputSize; // in pixels
uniform vec2 sourceSize; // in pixels
uniform vec2 coverageSize; // in pixels
uniform vec2 gridSize; // in pixels
uniform vec2 spillSize; // in pixels
in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D ledColorsTexture; // nearest, clamped to the edge
vec4 ledwall_ledColors(vec2 uv) { return texelFetch(ledColorsTexture, clamp(ivec2(uv * vec2(textureSize(ledColorsTexture, 0))), ivec2(0), textureSize(ledColorsTexture, 0) - 1), 0); }
uniform sampler2D coverageMapTexture; // nearest, clamped to the edge
vec4 ledwall_coverageMap(vec2 uv) { return texelFetch(coverageMapTexture, clamp(ivec2(uv * vec2(textureSize(coverageMapTexture, 0))), ivec2(0), textureSize(coverageMapTexture, 0) - 1), 0); }

vec2 ledwall_place;
vec2 ledwall_footprint;
vec2 ledwall_texel;
vec3 ledwall_unlit;

vec3 ledwall_ledLight(vec2 uv)
{
    vec4 texel = ledwall_ledColors(uv);
    return texel.rgb * texel.rgb * (1.0 / texel.a);
}

vec3 ledwall_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall_ledCount(cells), bufferSize));
}

// How much of a kernel lies before each t, which runs from 0 to 1 across it. The kernel is a box,
// or with \`bell\` at 1 a parabola.
vec4 ledwall_ledShares(vec4 t, float bell)
{
    t = clamp(t, 0.0, 1.0);
    return mix(t, t * t * (3.0 - 2.0 * t), bell);
}

// The mean light of the LEDs under that kernel at \`place\`, out of \`count\` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledwall_ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 start = place - 0.5 * width, first = floor(start), perCell = 1.0 / width;
    // The bell of glow usually covers four columns, and one round for all of them saves time.
    float columns = bell > 0.0 ? 4.0 : 1.0;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec4 x = first.x + columns * float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 u = min(x + 0.5, count.x - 0.5) * texel.x;
        vec4 across = ledwall_ledShares((x + 1.0 - start.x) * perCell.x, bell) - ledwall_ledShares((x - start.x) * perCell.x, bell);
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j), v = min(y + 0.5, count.y - 0.5) * texel.y;
            vec3 row = vec3(0.0);
            for (int k = 0; k < 4; k++) {
                row += across[k] * ledwall_ledLight(vec2(u[k], v));
                if (columns == 1.0)
                    break;
            }
            float upTo = ledwall_ledShares(vec4((y + 1.0 - start.y) * perCell.y), bell).x;
            sum += (upTo - below) * row;
            below = upTo;
            if (upTo >= 1.0)
                break;
        }
        if ((x.x + columns - start.x) * perCell.x >= 1.0)
            break;
    }
    return sum;
}

// What an LED's lens shows: its light, over the dull colour that it has when it is off.
vec3 ledwall_ledLens(vec3 light, vec3 unlit)
{
    return unlit + light * (1.0 - unlit);
}

// And this is what lies around them. \`spill\` is the mean of ledLens() nearby.
vec3 ledwall_ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * (spill - unlit) * coverage;
}

void ledwall_setup(vec2 uv)
{
    vec2 cells = ledwall_ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 leds = ledwall_ledsPerTexel(cells, gridSize);
    ledwall_place = uv * cells / leds;
    ledwall_footprint = max(cells / outputSize, 3.0) / leds;
    ledwall_texel = 1.0 / gridSize;
    ledwall_unlit = ledwall_toLight(unlitColor);
}

vec4 ledwall_shade(vec2 uv)
{
    vec3 around = ledwall_ledLens(ledwall_ledField(ledwall_place, ledwall_footprint, 1.0, gridSize, ledwall_texel), ledwall_unlit);
    vec4 root = ledwall_coverageMap(vec2(0.5));
    return vec4(sqrt(max(ledwall_ledAir(around, root.rgb * root.rgb * root.a, ledwall_unlit, glow), 0.0)), 1.0);
}

vec4 ledwall_pass(vec2 uv)
{
    ledwall_setup(uv);
    return ledwall_shade(uv);
}

void main()
{
    fragColor = ledwall_pass(texCoord);
}
`,

  "5-LED-mask.frag": `
precision highp float;
precision highp int;
precision highp sampler2D;

// Side of one LED's cell, in pixels of the source picture. Fractions are fine.
uniform float pixelSize;
// LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
uniform float columns;
// LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
uniform float rows;
// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
uniform float pixelRadius;
// Softness of the dot's rim. 0 is a hard edge.
uniform float tolerance;

uniform vec2 outputSize; // in pixels
uniform vec2 sourceSize; // in pixels
uniform vec2 coverageSize; // in pixels
uniform vec2 tileSize; // in pixels
in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D coverageMapTexture; // nearest, clamped to the edge
vec4 ledwall_coverageMap(vec2 uv) { return texelFetch(coverageMapTexture, clamp(ivec2(uv * vec2(textureSize(coverageMapTexture, 0))), ivec2(0), textureSize(coverageMapTexture, 0) - 1), 0); }

// A dot's rim as a straight line in the squared distance from its centre: slope, then offset.
// Lengths are in cells, and tolerance is in squared cells.
vec2 ledwall_dotRim(float pixelRadius, float tolerance)
{
    float slope = -0.5 / max(tolerance, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius * pixelRadius);
}

// 1 inside a dot and 0 outside it: one minus the tutorial's gradient.
float ledwall_dotLit(float distanceSqrd, vec2 rim)
{
    float t = clamp(distanceSqrd * rim.x + rim.y, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The billboard's soft dot, which fades in stored values, as linear light.
float ledwall_ledProfile(float distanceSqrd, vec2 rim)
{
    float lit = ledwall_dotLit(distanceSqrd, rim);
    return lit * lit;
}

vec3 ledwall_roundLed(vec2 inCell, vec2 rim)
{
    vec2 p = inCell - 0.5;
    return vec3(ledwall_ledProfile(dot(p, p), rim));
}

vec3 ledwall_ledShape(vec2 inCell, vec2 rim)
{
    return ledwall_roundLed(inCell, rim);
}

// How much of the mask's contrast to give up, for a pixel that spans \`footprint\` cells. Under two
// pixels an LED cannot be drawn, and towards one its pattern turns into broad moire.
vec2 ledwall_ledFade(vec2 footprint)
{
    return smoothstep(0.5, 0.8, footprint);
}

// The mean of the mask over the parallelogram at \`place\` whose sides are \`across\` and \`up\`, all
// in cells. An axis that has faded is averaged over one whole cell, while the other stays sharp.
vec3 ledwall_ledMaskOver(vec2 place, vec2 across, vec2 up, vec2 fade, vec2 rim)
{
    across = mix(across, vec2(1.0, 0.0), fade);
    up = mix(up, vec2(0.0, 1.0), fade);
    vec2 inCell = fract(place);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 34; i++) {
        vec2 tap = fract((vec2(1.0, 21.0) * float(i) + 0.5) / 34.0) - 0.5;
        sum += ledwall_ledShape(fract(inCell + tap.x * across + tap.y * up), rim);
    }
    return sum / 34.0;
}

// What both axes have lost is a plain blend to the coverage. Only the rest widens the filter,
// since a filter between half a cell and a whole one lets the first overtone back in.
vec3 ledwall_ledMaskFaded(vec2 place, vec2 across, vec2 up, vec2 fade, vec3 coverage, vec2 rim)
{
    float both = min(fade.x, fade.y);
    vec2 rest = (fade - both) / max(1.0 - both, 1.0e-6);
    return mix(ledwall_ledMaskOver(place, across, up, rest, rim), coverage, both);
}

// How many cells to average over, square-on. Where an LED is a few pixels and a fraction, its first
// overtone beats against the pixels and makes the dots uneven. A mean over half a cell cancels it.
vec2 ledwall_ledEvenWidth(vec2 footprint)
{
    vec2 fraction = step(0.01, abs(fract(1.0 / footprint + 0.5) - 0.5));
    return mix(footprint, max(footprint, 0.5), fraction * smoothstep(0.18, 0.28, footprint));
}

// The mask seen square-on, where a pixel spans \`footprint\` cells.
vec3 ledwall_ledMaskFlat(vec2 place, vec2 footprint, vec3 coverage, vec2 rim)
{
    vec2 width = ledwall_ledEvenWidth(footprint);
    return ledwall_ledMaskFaded(place, vec2(width.x, 0.0), vec2(0.0, width.y), ledwall_ledFade(footprint), coverage, rim);
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// A tile holds the mask of a wall that is seen square-on. Along each axis it does so in the first
// of these ways that it can:
// 1. An LED is a whole number of pixels, and each of those has a texel.
// 2. The tile is as large as the wall, and holds all of it.
// 3. One LED runs from the first texel's centre to the last's, to be interpolated.
// The first two are exact. This gives the texels to an LED in the first, and otherwise 0.
vec2 ledwall_ledWholePitch(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = floor(outputSize / cells + 0.5);
    return whole * step(abs(outputSize - whole * cells), vec2(0.01)) * step(whole, tileSize);
}

// How often the tile repeats across the wall.
vec2 ledwall_ledTileRepeats(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 holdsAll = step(outputSize, tileSize) * step(ledwall_ledWholePitch(cells, outputSize, tileSize), vec2(0.0));
    return mix(cells, vec2(1.0), holdsAll);
}

// From a place in one repeat to texture coordinates: the scale, and then the offset.
vec4 ledwall_ledTileWindow(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = ledwall_ledWholePitch(cells, outputSize, tileSize);
    vec2 texels = mix(outputSize * step(outputSize, tileSize), whole, step(0.5, whole));
    vec2 interpolated = step(texels, vec2(0.0));
    return vec4(mix(texels, tileSize - 1.0, interpolated), 0.5 * interpolated) / tileSize.xyxy;
}

// The sum of equal halos under a pixel: 1, with a dip where four cells meet. Along each axis the dip
// is the square of a wave: its mean, that wave and an overtone. Both fade before they can alias.
// A footprint of 1 gives the mean.
float ledwall_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

vec4 ledwall_shade(vec2 uv)
{
    vec2 cells = ledwall_ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec4 window = ledwall_ledTileWindow(cells, outputSize, tileSize);
    vec2 place = (uv - window.zw) / window.xy * cells / ledwall_ledTileRepeats(cells, outputSize, tileSize);
    vec3 root = ledwall_coverageMap(vec2(0.5)).rgb;
    vec3 mask = ledwall_ledMaskFlat(place, cells / outputSize, root * root, ledwall_dotRim(pixelRadius, tolerance));
    return vec4(sqrt(mask), ledwall_ledHaloShape(place, cells / outputSize));
}

vec4 ledwall_pass(vec2 uv)
{
    return ledwall_shade(uv);
}

void main()
{
    fragColor = ledwall_pass(texCoord);
}
`,

  "6-led.frag": `
precision highp float;
precision highp int;
precision highp sampler2D;

// Side of one LED's cell, in pixels of the source picture. Fractions are fine.
uniform float pixelSize;
// LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
uniform float columns;
// LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
uniform float rows;
// Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
uniform float pixelRadius;
// The colour between LEDs.
uniform vec3 gapColor;
// The colour of an LED that is off.
uniform vec3 unlitColor;
// How far each LED's light gathers in a hot core under its lens.
uniform float core;
// LEDs along the side of a module, for seam and moduleVariation.
uniform float moduleSize;
// How dark the joints between modules are.
uniform float seam;
// Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped.
uniform float emission;

uniform vec2 outputSize; // in pixels
uniform vec2 sourceSize; // in pixels
uniform vec2 lensesSize; // in pixels
uniform vec2 spillSize; // in pixels
uniform vec2 tileSize; // in pixels
in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D lensesTexture; // nearest, clamped to the edge
vec4 ledwall_lenses(vec2 uv) { return texelFetch(lensesTexture, clamp(ivec2(uv * vec2(textureSize(lensesTexture, 0))), ivec2(0), textureSize(lensesTexture, 0) - 1), 0); }
uniform sampler2D spillTexture; // linear, clamped to the edge
vec4 ledwall_spill(vec2 uv) { return texture(spillTexture, uv); }
uniform sampler2D maskTileTexture; // linear, clamped to the edge
vec4 ledwall_maskTile(vec2 uv) { return texture(maskTileTexture, uv); }

vec2 ledwall_inTile;
vec4 ledwall_window;
vec4 ledwall_inLenses;
vec2 ledwall_texel;
vec3 ledwall_gap;
vec3 ledwall_unlit;
vec4 ledwall_inCells;

vec3 ledwall_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

vec3 ledwall_toStored(vec3 light)
{
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (-0.036766 + 1.443224 * s) + light * ((-0.921058 - 0.286375 * light) + 0.800975 * s);
    return min(12.92 * light, max(curve, 0.04045));
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledwall_ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledwall_ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledwall_ledCount(cells), bufferSize));
}

// A tile holds the mask of a wall that is seen square-on. Along each axis it does so in the first
// of these ways that it can:
// 1. An LED is a whole number of pixels, and each of those has a texel.
// 2. The tile is as large as the wall, and holds all of it.
// 3. One LED runs from the first texel's centre to the last's, to be interpolated.
// The first two are exact. This gives the texels to an LED in the first, and otherwise 0.
vec2 ledwall_ledWholePitch(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = floor(outputSize / cells + 0.5);
    return whole * step(abs(outputSize - whole * cells), vec2(0.01)) * step(whole, tileSize);
}

// How often the tile repeats across the wall.
vec2 ledwall_ledTileRepeats(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 holdsAll = step(outputSize, tileSize) * step(ledwall_ledWholePitch(cells, outputSize, tileSize), vec2(0.0));
    return mix(cells, vec2(1.0), holdsAll);
}

// From a place in one repeat to texture coordinates: the scale, and then the offset.
vec4 ledwall_ledTileWindow(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = ledwall_ledWholePitch(cells, outputSize, tileSize);
    vec2 texels = mix(outputSize * step(outputSize, tileSize), whole, step(0.5, whole));
    vec2 interpolated = step(texels, vec2(0.0));
    return vec4(mix(texels, tileSize - 1.0, interpolated), 0.5 * interpolated) / tileSize.xyxy;
}

// The gap shows between the lenses.
vec3 ledwall_ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 ledwall_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with \`soft\` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledwall_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall_bandsBelow(x + reach, width, soft) - ledwall_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// A spot in each cell for each of red, green and blue. Green's is central, and \`apart\` leads from
// one to the next.
vec3 ledwall_ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledwall_ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledwall_ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

// The share of a pixel that has the unlit colour, and not the gap's.
vec3 ledwall_ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius)
{
    return mask;
}

// The lens gathers light around each die, and there it burns out towards white.
vec3 ledwall_ledHotCore(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float radius, float core)
{
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
    vec3 gathered = mix(mask, ledwall_ledSpots(place, footprint, size, apart, 1.0), 0.7 * core);
    vec3 hot = core * (lit + halo) * ledwall_ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

// The light that an LED gives to a pixel, when \`lit\` is what it would give through all of its mask.
// Its \`halo\` is not part of that, but heats the core too.
vec3 ledwall_ledShine(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float pixelRadius, float core)
{
    float radius = min(pixelRadius, 0.5);
    if (core <= 0.0)
        return lit * mask;
    return ledwall_ledHotCore(lit, halo, mask, place, footprint, radius, core);
}

// How much light a pixel keeps, where the lines between modules are \`width\` cells wide and take
// away \`depth\` of the light on them. \`footprint\` is the pixel's size in cells.
float ledwall_offSeams(vec2 place, vec2 footprint, float moduleSize, float width, float depth)
{
    vec2 at = place / moduleSize, span = footprint / moduleSize;
    return (1.0 - depth * ledwall_ledBands(at.xxx, span.x, width / moduleSize, 0.0).x) *
           (1.0 - depth * ledwall_ledBands(at.yyy, span.y, width / moduleSize, 0.0).x);
}

// How much of the surface's colour and of the glow is left, where a thin seam parts the modules.
float ledwall_ledGroove(vec2 place, vec2 footprint, float moduleSize, float seam)
{
    if (seam <= 0.0)
        return 1.0;
    return ledwall_offSeams(place, footprint, moduleSize, 0.1, seam);
}

// The sum of equal halos under a pixel: 1, with a dip where four cells meet. Along each axis the dip
// is the square of a wave: its mean, that wave and an overtone. Both fade before they can alias.
// A footprint of 1 gives the mean.
float ledwall_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

// The share of a pixel that lies past the nearest border of its cell, along each axis.
vec2 ledwall_ledPast(vec2 place, vec2 footprint)
{
    return clamp((abs(fract(place) - 0.5) - 0.5) / footprint + 0.5, 0.0, 1.0);
}

// The other cell whose halo may reach a place.
vec2 ledwall_ledNextCell(vec2 place)
{
    vec2 off = fract(place) - 0.5;
    return floor(place) + (abs(off.x) > abs(off.y) ? vec2(sign(off.x), 0.0) : vec2(0.0, sign(off.y)));
}

// How much that cell counts in a pixel's halos, beyond what the pixel covers of it. It is 0 where
// another cell becomes the next, and from afar.
float ledwall_ledNextShare(vec2 place, vec2 footprint)
{
    vec2 edges = 0.5 - abs(fract(place) - 0.5), clear = clamp(2.0 * edges / footprint, 0.0, 1.0);
    float reach = clamp(1.0 - min(edges.x, edges.y) / clamp(max(edges.x, edges.y), 1.0e-6, 0.35), 0.0, 1.0);
    return reach * reach * (0.75 - 0.25 * reach) * clear.x * clear.y * clamp((0.8 - max(footprint.x, footprint.y)) / 0.3, 0.0, 1.0);
}

// dotLight is what the LEDs under the pixel give through their dots, haloLight is the halos that reach
// it, and glowLight what has spread to it from further around. power scales all three, but not the
// colours of the wall itself.
vec3 ledwall_ledPixel(vec3 dotLight, vec3 haloLight, vec3 glowLight, float power, vec3 mask, vec2 place, vec2 footprint,
              vec3 unlit, vec3 gap, float pixelRadius, float core, float moduleSize, float seam)
{
    vec3 emitted = ledwall_ledShine(dotLight, haloLight, mask, place, footprint, pixelRadius, core);
    vec3 spread = haloLight * ledwall_ledHaloShape(place, footprint) + glowLight;
    vec3 surface = ledwall_ledSurface(unlit, ledwall_ledBody(mask, place, footprint, pixelRadius), gap);
    return power * emitted + ledwall_ledGroove(place, footprint, moduleSize, seam) * (surface + power * spread);
}

void ledwall_setup(vec2 uv)
{
    vec2 cells = ledwall_ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 texels = cells / ledwall_ledsPerTexel(cells, lensesSize);
    ledwall_inTile = uv * ledwall_ledTileRepeats(cells, outputSize, tileSize);
    ledwall_window = ledwall_ledTileWindow(cells, outputSize, tileSize);
    ledwall_inLenses = vec4(uv * texels, texels / outputSize);
    ledwall_texel = 1.0 / lensesSize;
    ledwall_gap = ledwall_toLight(gapColor);
    ledwall_unlit = ledwall_toLight(unlitColor);
    ledwall_inCells = vec4(uv * cells, cells / outputSize);
}

vec3 ledwall_squared(vec4 root)
{
    return root.rgb * root.rgb;
}

// Returns the halos at this pixel, and gives the light in its dots. The texture unit cannot blend
// the lenses, as they are square roots.
vec3 ledwall_halosAndDots(vec2 place, vec2 footprint, out vec3 dots)
{
    vec2 cell = floor(place), own = (cell + 0.5) * ledwall_texel;
    vec4 a = ledwall_lenses(own);
    vec2 other = own + sign(place - cell - 0.5) * ledwall_texel;
    vec4 b = ledwall_lenses(vec2(other.x, own.y)), c = ledwall_lenses(vec2(own.x, other.y)), d = ledwall_lenses(other);
    vec4 next = ledwall_ledNextCell(place).y == cell.y ? b : c;

    vec2 past = ledwall_ledPast(place, footprint);
    vec4 shares = vec4((1.0 - past.x) * (1.0 - past.y), past * (1.0 - past.yx), past.x * past.y);
    mat4 leds = mat4(a * a, b * b, c * c, d * d);
    vec3 centres = (leds * shares).rgb, halos = (leds * (shares * vec4(a.a, b.a, c.a, d.a))).rgb;
    dots = centres - halos;
    return mix(halos, ledwall_squared(next) * next.a, ledwall_ledNextShare(place, footprint));
}

vec4 ledwall_shade(vec2 uv)
{
    vec4 tile = ledwall_maskTile(fract(ledwall_inTile) * ledwall_window.xy + ledwall_window.zw);
    vec3 dots, halos = ledwall_halosAndDots(ledwall_inLenses.xy, ledwall_inLenses.zw, dots), glowLight = vec3(0.0);
    glowLight = ledwall_squared(ledwall_spill(uv));

    vec3 light = ledwall_ledPixel(dots, halos, glowLight, emission, ledwall_squared(tile), ledwall_inCells.xy, ledwall_inCells.zw,
                          ledwall_unlit, ledwall_gap, pixelRadius, core, moduleSize, seam);
    return vec4(ledwall_toStored(light), 1.0);
}

vec4 ledwall_pass(vec2 uv)
{
    ledwall_setup(uv);
    return ledwall_shade(uv);
}

void main()
{
    fragColor = ledwall_pass(texCoord);
}
`,

};

/** @type {Record<string, [width: number, height: number, rgba: string]>} */
const TEXTURES = {
};

/** @type {Record<string, Parameter>} */
export const MATERIAL_PARAMETERS = {
  pixelSize: {
    effect: "led",
    value: 8.0,
    min: 1.0,
    max: 4096.0,
    step: 0.05,
    help: "Side of one LED's cell, in pixels of the source picture. Fractions are fine.",
    overriddenBy: ["columns","rows"],
  },
  columns: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 4096.0,
    step: 1.0,
    help: "LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.",
  },
  rows: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 4096.0,
    step: 1.0,
    help: "LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.",
  },
  pixelRadius: {
    effect: "led",
    value: 0.43,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.",
  },
  tolerance: {
    effect: "led",
    value: 0.1,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "Softness of the dot's rim. 0 is a hard edge.",
  },
  luminanceSteps: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1024.0,
    step: 1.0,
    help: "How many shades lie between off and full. 0 is smooth.",
  },
  luminanceBoost: {
    effect: "led",
    value: 0.0,
    min: -1.0,
    max: 1.0,
    step: 0.005,
    help: "Added to the luminance of every lit LED. Raise it for night.",
  },
  compensation: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture.",
  },
  swell: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light.",
  },
  glow: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How much of each LED's light spills onto its gaps and neighbours.",
  },
  ledColor: {
    effect: "led",
    value: [1.0,1.0,1.0],
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The colour of a fully lit LED.",
  },
  monochrome: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "At 1 every LED shows only ledColor, as on an amber or red sign.",
  },
  gapColor: {
    effect: "led",
    value: [0.101960786,0.101960786,0.101960786],
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The colour between LEDs.",
  },
  unlitColor: {
    effect: "led",
    value: [0.0,0.0,0.0],
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The colour of an LED that is off.",
  },
  dead: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The share of LEDs that never light.",
  },
  stuck: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The share of LEDs that are stuck fully on.",
  },
  channelOut: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The share of LEDs that have lost one of red, green and blue.",
  },
  seed: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 999999.0,
    step: 1.0,
    help: "Picks which LEDs are faulty, and how the modules differ.",
  },
  core: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How far each LED's light gathers in a hot core under its lens.",
  },
  moduleSize: {
    effect: "led",
    value: 16.0,
    min: 2.0,
    max: 1024.0,
    step: 1.0,
    help: "LEDs along the side of a module, for seam and moduleVariation.",
  },
  seam: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How dark the joints between modules are.",
  },
  moduleVariation: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "The most that a module may be dimmer than it should be. Each has a slight tint too.",
  },
  falloff: {
    effect: "led",
    value: 0.0,
    min: 0.0,
    max: 1.0,
    step: 0.005,
    help: "How much the wall dims when it is seen at a steep angle.",
  },
  emission: {
    effect: "led",
    value: 1.0,
    min: 0.0,
    max: 64.0,
    step: 0.05,
    help: "Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped.",
  },
};

/** @type {string[]} */
const MATERIAL_FIXED = ["mask", "shape"];
const MATERIAL_LARGE = ["pixelSize", "columns", "rows", "seed"];

const MATERIAL = `struct LedwallSettings {
    float pixelSize; // 1..4096. Side of one LED's cell, in pixels of the source picture. Fractions are fine.
    float columns; // 0..4096. LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize.
    float rows; // 0..4096. LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize.
    float pixelRadius; // 0..1. Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.
    float tolerance; // 0..1. Softness of the dot's rim. 0 is a hard edge.
    float luminanceSteps; // 0..1024. How many shades lie between off and full. 0 is smooth.
    float luminanceBoost; // -1..1. Added to the luminance of every lit LED. Raise it for night.
    float compensation; // 0..1. How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture.
    float swell; // 0..1. How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light.
    float glow; // 0..1. How much of each LED's light spills onto its gaps and neighbours.
    vec3 ledColor; // 0..1. The colour of a fully lit LED.
    float monochrome; // 0..1. At 1 every LED shows only ledColor, as on an amber or red sign.
    vec3 gapColor; // 0..1. The colour between LEDs.
    vec3 unlitColor; // 0..1. The colour of an LED that is off.
    float dead; // 0..1. The share of LEDs that never light.
    float stuck; // 0..1. The share of LEDs that are stuck fully on.
    float channelOut; // 0..1. The share of LEDs that have lost one of red, green and blue.
    float seed; // 0..999999. Picks which LEDs are faulty, and how the modules differ.
    float core; // 0..1. How far each LED's light gathers in a hot core under its lens.
    float moduleSize; // 2..1024. LEDs along the side of a module, for seam and moduleVariation.
    float seam; // 0..1. How dark the joints between modules are.
    float moduleVariation; // 0..1. The most that a module may be dimmer than it should be. Each has a slight tint too.
    float falloff; // 0..1. How much the wall dims when it is seen at a steep angle.
    float emission; // 0..64. Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped.
};

// What has no comment here has one in ledwall's glsl/lib/ or glsl/passes/.

float ledwall_isLinear, ledwall_facing, ledwall_isSeeThrough, ledwall_pixelSize, ledwall_columns, ledwall_rows, ledwall_seed, ledwall_group, ledwall_more, ledwall_level;
vec2 ledwall_sourceSize, ledwall_cells, ledwall_origin;
vec3 ledwall_litShare, ledwall_ambient;
vec4 ledwall_moreTaps;

vec4 ledwall_scene(sampler2D picture, vec2 uv)
{
    return textureLod(picture, uv, ledwall_level);
}

vec3 ledwall_toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

vec3 ledwall_toStored(vec3 light)
{
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (-0.036766 + 1.443224 * s) + light * ((-0.921058 - 0.286375 * light) + 0.800975 * s);
    return min(12.92 * light, max(curve, 0.04045));
}

vec4 ledwall_shade_1(sampler2D picture, vec2 uv)
{
    vec4 color = ledwall_scene(picture, uv);
    return vec4(ledwall_isLinear > 0.5 ? ledwall_toStored(color.rgb) : clamp(color.rgb, 0.0, 1.0), color.a);
}

vec2 ledwall_dotRim(float pixelRadius, float tolerance)
{
    float slope = -0.5 / max(tolerance, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius * pixelRadius);
}

vec2 ledwall_ledEvenWidth(vec2 footprint)
{
    vec2 fraction = step(0.01, abs(fract(1.0 / footprint + 0.5) - 0.5));
    return mix(footprint, max(footprint, 0.5), fraction * smoothstep(0.18, 0.28, footprint));
}

vec4 ledwall_ledDistancesSqrd(vec4 x, vec4 y)
{
    vec4 u = fract(x) - 0.5, v = fract(y) - 0.5;
    return u * u + v * v;
}

vec4 ledwall_ledRimIntegral(vec4 t, float squared)
{
    t = clamp(t, 0.0, 1.0);
    return t * t * t * mix(1.0 - 0.5 * t, t * t * (1.8 + t * (t * (4.0 / 7.0) - 2.0)), squared);
}

vec4 ledwall_ledPatches(vec4 x, vec4 y, vec2 across, vec2 up, vec2 rim, float squared)
{
    vec2 p = (across + up) / sqrt(12.0), q = (across - up) / sqrt(12.0);
    vec4 a = ledwall_ledDistancesSqrd(x + p.x, y + p.y), b = ledwall_ledDistancesSqrd(x - p.x, y - p.y);
    vec4 c = ledwall_ledDistancesSqrd(x + q.x, y + q.y), d = ledwall_ledDistancesSqrd(x - q.x, y - q.y);
    vec4 middle = 0.25 * (a + b + c + d), rise = a - b, run = c - d;
    if (0.25 * rim.x + rim.y < 0.2) {
        vec4 u = fract(x) - 0.5, v = fract(y) - 0.5;
        middle = u * u + v * v + 0.5 * (dot(p, p) + dot(q, q));
        rise = 4.0 * (u * p.x + v * p.y);
        run = 4.0 * (u * q.x + v * q.y);
    }
    vec4 span = max(-rim.x * sqrt(1.5 * (rise * rise + run * run)), 0.01), top = middle * rim.x + rim.y + 0.5 * span;
    return (ledwall_ledRimIntegral(top, squared) - ledwall_ledRimIntegral(top - span, squared)) / span + clamp((top - 1.0) / span, 0.0, 1.0);
}

vec4 ledwall_ledSpectrum(vec2 rim, float squared)
{
    float size = min(2.0 * sqrt(-rim.y / rim.x), 1.0);
    vec2 side = vec2(0.125, 0.0), zoomed = vec2(rim.x * size * size, rim.y);
    vec4 at = vec4(1.0, 3.0, 5.0, 7.0) / 16.0, x = 0.5 + at, even = vec4(0.25 * size);
    mat4 lit = mat4(ledwall_ledPatches(x, x.xxxx, side, side.yx, zoomed, squared), ledwall_ledPatches(x, x.yyyy, side, side.yx, zoomed, squared),
                    ledwall_ledPatches(x, x.zzzz, side, side.yx, zoomed, squared), ledwall_ledPatches(x, x.wwww, side, side.yx, zoomed, squared));
    vec4 first = even * cos(radians(360.0) * size * at), second = even * cos(radians(720.0) * size * at), rows = lit * even;
    return vec4(dot(rows, even), dot(rows, first), dot(lit * first, first), dot(rows, second));
}

vec4 ledwall_ledSinc(vec4 cycles)
{
    vec4 s = min(cycles * cycles, 1.0);
    return (1.0 - s) * (1.0 - 0.6 * s);
}

vec4 ledwall_ledCosine(vec4 turns)
{
    vec4 t = 4.0 * abs(fract(turns) - 0.5) - 1.0, s = t * t;
    return t * (1.57063 + s * (0.07260 * s - 0.64323));
}

float ledwall_ledWaves(vec2 place, vec2 across, vec2 up, vec4 spectrum)
{
    vec4 kx = vec4(1.0, 0.0, 1.0, 1.0), ky = vec4(0.0, 1.0, 1.0, -1.0);
    vec4 wave = ledwall_ledCosine(kx * (place.x - 0.5) + ky * (place.y - 0.5));
    vec4 a = kx * across.x + ky * across.y, u = kx * up.x + ky * up.y, cycles = sqrt(a * a + u * u);
    vec4 first = 2.0 * spectrum.yyzz * ledwall_ledSinc(cycles) * (1.0 - smoothstep(0.5, 0.8, cycles));
    vec2 second = 2.0 * spectrum.w * ledwall_ledSinc(2.0 * cycles).xy;
    float diagonals = first.z + first.w, depth = max(first.x + first.y - diagonals, abs(first.x - first.y) + diagonals);
    first *= min(spectrum.x / max(depth, 1.0e-9), 1.0);
    second *= min(0.5 * spectrum.x / max(second.x + second.y, 1.0e-9), 1.0);
    return max(spectrum.x + dot(first, wave) + dot(second, 2.0 * wave.xy * wave.xy - 1.0), 0.0);
}

float ledwall_ledMaskAt(vec2 place, vec2 across, vec2 up, vec4 spectrum, vec2 rim, float squared)
{
    bool isTall = length(up) > 2.0 * length(across), isLong = isTall || length(across) > 2.0 * length(up);
    vec2 along = isTall ? up : across, beside = isTall ? across : up;
    vec4 i = isLong ? vec4(-0.375, -0.125, 0.125, 0.375) : vec4(-0.25, 0.25, -0.25, 0.25);
    vec4 j = isLong ? vec4(0.0) : i.xxyy + 0.1 * i;
    vec2 a = along * (isLong ? 0.25 : 0.5), u = beside * (isLong ? 1.0 : 0.5);
    place = fract(place);
    vec4 near = ledwall_ledPatches(place.x + i * along.x + j * beside.x, place.y + i * along.y + j * beside.y, a, u, rim, squared);

    vec2 reach = max(2.0 * (abs(a) + abs(u)), 0.75 * (abs(across) + abs(up)));
    return mix(dot(near, vec4(0.25)), ledwall_ledWaves(place, across, up, spectrum), smoothstep(0.38, 0.48, max(reach.x, reach.y)));
}

vec2 ledwall_ledTap(vec2 centre, vec2 width)
{
    vec2 corner = floor(centre + 0.5);
    return corner - 0.5 + clamp((centre - corner) * (1.0 / clamp(width, 1.0e-3, 1.0)) + 0.5, 0.0, 1.0);
}

vec2 ledwall_ledTapInside(vec2 tap, float level, vec2 pictureSize)
{
    vec2 margin = min(0.5 * exp2(level) / pictureSize, 0.5);
    return clamp(tap * (1.0 / pictureSize), margin, 1.0 - margin);
}

float ledwall_ledSquareOn(vec2 across, vec2 up)
{
    float size = max(abs(across.x) + abs(up.y), 1.0e-12);
    float skew = abs(across.y) + abs(up.x) + abs(abs(across.x) - abs(up.y));
    return 1.0 - smoothstep(0.005, 0.02, skew / size);
}

vec2 ledwall_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

vec3 ledwall_stepLuminance(vec3 color, float luminanceSteps, float luminanceBoost)
{
    float luminance = (color.r + color.g + color.b) / 3.0;
    float stepSize = 1.0 / luminanceSteps;
    float stepped = ceil(luminance / stepSize) * stepSize + luminanceBoost;
    return luminance > 0.0 ? stepped * (color / luminance) : vec3(0.0);
}

const float ledwall_LED_MOST_LIGHT = 8.0;

float ledwall_ledPeak(vec3 light)
{
    return max(light.r, max(light.g, light.b));
}

float ledwall_ledCeiling(vec3 coverage, float pixelRadius, float swell)
{
    float white = 0.77 * min(pixelRadius * pixelRadius / 0.18, 1.0);
    return mix(1.0, clamp(white / max(ledwall_ledPeak(coverage), 1.0e-3), 1.0, ledwall_LED_MOST_LIGHT), swell);
}

float ledwall_ledHaloShape(vec2 place, vec2 footprint)
{
    vec2 wave = smoothstep(0.0, 0.5, abs(fract(place) - 0.5)), overtone = wave * wave - wave + 9.0 / 70.0;
    vec2 dip = 13.0 / 35.0 + (wave - 0.5) * clamp(1.2 - 1.6 * footprint, 0.0, 1.0) + overtone * clamp(1.2 - 3.2 * footprint, 0.0, 1.0);
    return 1.0 - 0.75 * dip.x * dip.y;
}

vec2 ledwall_ledPast(vec2 place, vec2 footprint)
{
    return clamp((abs(fract(place) - 0.5) - 0.5) / footprint + 0.5, 0.0, 1.0);
}

vec2 ledwall_ledNextCell(vec2 place)
{
    vec2 off = fract(place) - 0.5;
    return floor(place) + (abs(off.x) > abs(off.y) ? vec2(sign(off.x), 0.0) : vec2(0.0, sign(off.y)));
}

float ledwall_ledNextShare(vec2 place, vec2 footprint)
{
    vec2 edges = 0.5 - abs(fract(place) - 0.5), clear = clamp(2.0 * edges / footprint, 0.0, 1.0);
    float reach = clamp(1.0 - min(edges.x, edges.y) / clamp(max(edges.x, edges.y), 1.0e-6, 0.35), 0.0, 1.0);
    return reach * reach * (0.75 - 0.25 * reach) * clear.x * clear.y * clamp((0.8 - max(footprint.x, footprint.y)) / 0.3, 0.0, 1.0);
}

vec3 ledwall_ledExcess(vec3 light)
{
    return light * clamp(1.0 - 1.0 / (ledwall_ledPeak(light) + 1.0e-9), 0.0, 1.0);
}

vec3 ledwall_ledSwell(inout vec3 light, vec3 excess, vec3 next, vec2 place, vec2 footprint, vec3 coverage)
{
    float mean = ledwall_ledHaloShape(place, vec2(1.0)), gain = 1.0 / max(mean - ledwall_ledPeak(coverage), 0.1);
    light -= excess * (gain * mean);
    return mix(excess, next, ledwall_ledNextShare(place, footprint)) * (gain * coverage);
}

vec3 ledwall_stepLed(vec3 light, float luminanceSteps, float luminanceBoost)
{
    if (luminanceSteps < 0.5 && luminanceBoost == 0.0)
        return light;
    float steps = luminanceSteps < 0.5 ? 1.0e6 : luminanceSteps;
    return ledwall_toLight(clamp(ledwall_stepLuminance(ledwall_toStored(light), steps, luminanceBoost), 0.0, 1.0));
}

vec3 ledwall_tintLed(vec3 light, vec3 hue, float monochrome)
{
    return hue * mix(light, vec3(dot(light, vec3(0.2126, 0.7152, 0.0722))), monochrome);
}

vec3 ledwall_driveLed(vec3 light, vec3 coverage, vec3 ambient, float compensation, float swell, float ceiling)
{
    vec3 wanted = (1.0 - (1.0 - swell) * ambient / 0.214) / max(coverage, 1.0e-3);
    float gain = mix(1.0, max((wanted.r + wanted.g + wanted.b) / 3.0, 1.0), compensation);
    light = max(light - swell * compensation * ambient, light * (1.0 / gain));

    float white = min(ceiling / gain, 1.0), knee = min(max(0.7 * swell * white, 0.25), 0.95 * white);
    float peak = max(ledwall_ledPeak(light), knee), t = (peak - knee) * (1.0 / (1.0 - knee));
    float bend = 2.0 * (1.0 - knee) / (white - knee) - 1.0, under = 1.0 + (bend - 1.0) * t;
    return light * (gain * (knee * under + 0.5 * (white - knee) * t * (under + bend)) / (under * peak));
}

float ledwall_ledFacing(vec2 across, vec2 up)
{
    float turned = length(vec2(across.x + up.y, across.y - up.x)), mirrored = length(vec2(across.x - up.y, across.y + up.x));
    return (abs(turned - mirrored) + 1.0e-12) / (turned + mirrored + 1.0e-12);
}

float ledwall_ledBeam(float facing, float falloff)
{
    return 1.0 - falloff * (1.0 - facing) * (1.0 - facing);
}

vec3 ledwall_ledLens(vec3 light, vec3 unlit)
{
    return unlit + light * (1.0 - unlit);
}

vec3 ledwall_ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

vec3 ledwall_ledKept(vec3 lens, vec3 unlit, float glow)
{
    return (1.0 - 0.5 * glow) * (lens - unlit);
}

vec3 ledwall_ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * (spill - unlit) * coverage;
}

vec3 ledwall_bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

vec3 ledwall_ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (ledwall_bandsBelow(x + reach, width, soft) - ledwall_bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

vec3 ledwall_ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledwall_ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledwall_ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

vec3 ledwall_ledBody(vec3 mask, vec2 place, vec2 footprint, float pixelRadius)
{
    return mask;
}

vec3 ledwall_ledHotCore(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float radius, float core)
{
    vec2 apart = vec2(0.0), size = vec2(2.3 * radius);
    vec3 gathered = mix(mask, ledwall_ledSpots(place, footprint, size, apart, 1.0), 0.7 * core);
    vec3 hot = core * (lit + halo) * ledwall_ledSpots(place, footprint, 0.5 * size, apart, 1.0);
    float white = apart == vec2(0.0) ? max(hot.r, max(hot.g, hot.b)) : hot.r + hot.g + hot.b;
    return lit * gathered + 0.8 * (white - hot);
}

vec3 ledwall_ledShine(vec3 lit, vec3 halo, vec3 mask, vec2 place, vec2 footprint, float pixelRadius, float core)
{
    float radius = min(pixelRadius, 0.5);
    if (core <= 0.0)
        return lit * mask;
    return ledwall_ledHotCore(lit, halo, mask, place, footprint, radius, core);
}

const float ledwall_LED_PRIME = 1021.0;

float ledwall_ledModulo(float x)
{
    return x - ledwall_LED_PRIME * floor((x + 0.5) / ledwall_LED_PRIME);
}

float ledwall_ledTicket(vec2 cell, float seed)
{
    seed = floor(seed + 0.5);
    float low = ledwall_ledModulo(seed), high = floor((seed + 0.5) / ledwall_LED_PRIME);
    float a = ledwall_ledModulo(cell.x), b = ledwall_ledModulo(cell.y);
    for (int i = 0; i < 3; i++) {
        a = ledwall_ledModulo(a + b * b + 389.0 * float(i) + low + 17.0);
        b = ledwall_ledModulo(b + a * a + 613.0 * float(i) + high + 71.0);
    }
    return (a + (b + 0.5) / ledwall_LED_PRIME) / ledwall_LED_PRIME;
}

vec3 ledwall_applyFaults(vec3 light, vec3 full, float ticket, float dead, float stuck, float channelOut)
{
    if (ticket < dead)
        return vec3(0.0);
    if (ticket >= 1.0 - stuck && stuck > 0.0)
        return full;
    float channel = floor(3.0 * (ticket - dead) / max(channelOut, 1.0e-9));
    return light * vec3(notEqual(vec3(channel), vec3(0.0, 1.0, 2.0)));
}

float ledwall_offSeams(vec2 place, vec2 footprint, float moduleSize, float width, float depth)
{
    vec2 at = place / moduleSize, span = footprint / moduleSize;
    return (1.0 - depth * ledwall_ledBands(at.xxx, span.x, width / moduleSize, 0.0).x) *
           (1.0 - depth * ledwall_ledBands(at.yyy, span.y, width / moduleSize, 0.0).x);
}

float ledwall_ledGroove(vec2 place, vec2 footprint, float moduleSize, float seam)
{
    if (seam <= 0.0)
        return 1.0;
    return ledwall_offSeams(place, footprint, moduleSize, 0.1, seam);
}

vec3 ledwall_ledModuleGain(vec2 place, float side, float moduleSize, float seam, float moduleVariation, float seed)
{
    vec3 gain = vec3(1.0);
    if (moduleVariation > 0.0) {
        float ticket = ledwall_ledTicket(floor(place / moduleSize), seed);
        float warmth = fract(ticket * ledwall_LED_PRIME);
        vec3 loss = 0.7 * ticket + 0.3 * vec3(1.0 - warmth, 0.5, warmth);
        gain -= moduleVariation * mix(loss, vec3(0.5), smoothstep(0.5, 2.0, side / moduleSize));
    }
    if (seam > 0.0)
        gain *= ledwall_offSeams(place, vec2(side), moduleSize, 2.0, 0.3 * seam);
    return gain;
}

vec3 ledwall_ledPixel(vec3 dotLight, vec3 haloLight, vec3 glowLight, float power, vec3 mask, vec2 place, vec2 footprint,
              vec3 unlit, vec3 gap, float pixelRadius, float core, float moduleSize, float seam)
{
    vec3 emitted = ledwall_ledShine(dotLight, haloLight, mask, place, footprint, pixelRadius, core);
    vec3 spread = haloLight * ledwall_ledHaloShape(place, footprint) + glowLight;
    vec3 surface = ledwall_ledSurface(unlit, ledwall_ledBody(mask, place, footprint, pixelRadius), gap);
    return power * emitted + ledwall_ledGroove(place, footprint, moduleSize, seam) * (surface + power * spread);
}

vec4 ledwall_ledPicture(sampler2D picture, vec2 place)
{
    vec2 pitch = ledwall_sourceSize / ledwall_cells;
    vec4 color = ledwall_shade_1(picture, ledwall_origin + ledwall_ledTapInside(ledwall_ledTap(place * pitch, 0.5 * pitch), ledwall_level, ledwall_sourceSize));
    return vec4(ledwall_toLight(color.rgb * mix(color.a, 1.0, ledwall_isSeeThrough)), color.a);
}

// Faults fade to their mean where a tap stands for many LEDs.
vec4 ledwall_ledDrive(LedwallSettings settings, vec4 color, vec2 cell)
{
    color = mix(color, ledwall_moreTaps, ledwall_more);
    vec3 hue = ledwall_toLight(settings.ledColor), light = ledwall_tintLed(ledwall_stepLed(color.rgb, settings.luminanceSteps, settings.luminanceBoost), hue, settings.monochrome);
    float ceiling = ledwall_ledCeiling(ledwall_litShare, settings.pixelRadius, settings.swell);
    light = ledwall_driveLed(light, ledwall_litShare, ledwall_ambient, settings.compensation, settings.swell, ceiling);
    if (settings.dead + settings.stuck + settings.channelOut > 0.0) {
        vec3 full = hue * ledwall_driveLed(vec3(1.0), ledwall_litShare, ledwall_ambient, settings.compensation, settings.swell, ceiling);
        vec3 own = ledwall_applyFaults(light, full, ledwall_ledTicket(cell, ledwall_seed), settings.dead, settings.stuck, settings.channelOut);
        vec3 mean = light * (1.0 - settings.dead - settings.stuck - settings.channelOut / 3.0) + full * settings.stuck;
        light = mix(mean, own, 1.0 / (ledwall_group * ledwall_group));
    }
    return vec4(light * ledwall_ledModuleGain(cell + 0.5, ledwall_group, settings.moduleSize, settings.seam, settings.moduleVariation, ledwall_seed), color.a);
}

float ledwall_ledTapsLevel(float texels, float widest)
{
    float near = texels > 8.01 ? floor(log2(texels) - 1.5) : 0.0;
    return max(near, log2(texels * widest) - (texels > 2.01 ? 1.5 : 2.0));
}

mat4 ledwall_ledTapsAlong(float place, float footprint, float cells, float pitch, vec4 square, vec4 turned)
{
    float box = 0.98 * min(footprint, 1.0), past = (place - floor(place + 0.5)) / box;
    float isSplit = float(abs(past) < 0.5 && box > 1.0e-5);
    if (footprint > 1.01 && pitch > 1.5) {
        vec4 at = clamp(place + turned * footprint, 0.0, cells - 0.001);
        return mat4(floor(at), at, vec4(0.5), vec4(0.0));
    }
    vec4 cell = clamp(floor(place + 2.0 * square * box), 0.0, ceil(cells - 1.001));
    vec4 inCell = 0.5 + (1.0 - isSplit) * (pitch > 4.01 ? turned : square);
    return mat4(cell, cell + inCell * min(cells - cell, 1.0), 0.5 + 4.0 * square * past * isSplit, vec4(0.5 - 0.5 * isSplit));
}

vec4 ledwall_ledFourTaps(sampler2D picture, LedwallSettings settings, vec2 place, vec2 footprint, vec2 cells, vec2 pitch)
{
    vec4 square = vec4(-0.25, 0.25, -0.25, 0.25), turned = vec4(-0.375, 0.125, -0.125, 0.375);
    mat4 x = ledwall_ledTapsAlong(place.x, footprint.x, cells.x, pitch.x, square, turned);
    mat4 y = ledwall_ledTapsAlong(place.y, footprint.y, cells.y, pitch.y, square.xxyy, turned.zxwy);
    mat4 taps = mat4(ledwall_ledPicture(picture, vec2(x[1].x, y[1].x)), ledwall_ledPicture(picture, vec2(x[1].y, y[1].y)),
                     ledwall_ledPicture(picture, vec2(x[1].z, y[1].z)), ledwall_ledPicture(picture, vec2(x[1].w, y[1].w)));
    taps += (mat4(taps[1], taps[0], taps[3], taps[2]) - taps) * x[3].x;
    taps += (mat4(taps[2], taps[3], taps[0], taps[1]) - taps) * y[3].x;
    return mat4(ledwall_ledDrive(settings, taps[0], vec2(x[0].x, y[0].x)), ledwall_ledDrive(settings, taps[1], vec2(x[0].y, y[0].y)),
                ledwall_ledDrive(settings, taps[2], vec2(x[0].z, y[0].z)), ledwall_ledDrive(settings, taps[3], vec2(x[0].w, y[0].w))) * (x[2] * y[2]);
}

vec4 ledwall_ledTaps(sampler2D picture, LedwallSettings settings, vec2 place, vec2 footprint, vec2 cells, vec2 pitch, bool isGapless, bool isFine)
{
    float widest = max(footprint.x, footprint.y);
    bool isSign = isFine || min(pitch.x, pitch.y) <= 1.5, isOnBorder = floor(place - 0.5 * footprint) != floor(place + 0.5 * footprint);
    bool isOnce = isSign ? widest <= 1.01 : !(isGapless && isOnBorder && widest < 0.3);
    vec2 offset = isOnce ? vec2(0.0) : vec2(0.375, 0.125);
    vec2 part = isOnce ? footprint : isSign ? 0.5 * footprint : vec2(1.0e-6);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 64; i++) {
        sum += ledwall_ledFourTaps(picture, settings, place + offset * footprint, part, cells, pitch);
        offset = vec2(-offset.y, offset.x);
        if (isOnce || i == 3)
            break;
    }
    return isOnce ? sum : 0.25 * sum;
}

// The LEDs' light under a bell that is three cells wide. One wide tap serves, unless neighbours can
// differ sharply, as on a sign or with steps or faults. Then it visits each of the 4x4.
vec3 ledwall_lightAround(sampler2D picture, LedwallSettings settings, vec2 place, vec2 pitch, float texels)
{
    bool isSharp = min(pitch.x, pitch.y) <= 1.5 || settings.luminanceSteps + abs(settings.luminanceBoost) + settings.dead + settings.stuck + settings.channelOut > 0.0;
    ledwall_level = max(isSharp ? floor(log2(texels) - 0.5) : log2(1.5 * texels), 0.0);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec2 cell = floor(place - 1.5) + vec2(mod(float(i), 4.0), floor(float(i) / 4.0));
        vec2 share = smoothstep(-1.5, 1.5, cell + 1.0 - place) - smoothstep(-1.5, 1.5, cell - place);
        cell = clamp(isSharp ? cell : place - 0.5, vec2(0.0), ceil(ledwall_cells - 1.001));
        sum += (isSharp ? share.x * share.y : 1.0) * ledwall_ledDrive(settings, ledwall_ledPicture(picture, cell + 0.5), cell).rgb;
        if (!isSharp || i == 15)
            break;
    }
    return sum;
}

// The LEDs under a pixel, as ledTaps() gives them. \`dots\` and \`halos\` are the two parts of their light.
vec4 ledwall_ledsUnder(sampler2D picture, LedwallSettings settings, vec2 place, vec2 footprint, vec2 pitch, float texels, out vec3 dots, out vec3 halos)
{
    // A wall of few LEDs shows each one large. With && for the ?:, Mesa fails to fold baked columns.
    float widest = max(footprint.x, footprint.y);
    bool isCoarse = ledwall_cells.x < 56.0 ? ledwall_cells.y < 56.0 && texels > 8.01 && widest < 0.25 : false;
    bool hasHalos = ledwall_ledCeiling(ledwall_litShare, settings.pixelRadius, settings.swell) > 1.0;
    bool isClose = isCoarse || (hasHalos && widest < 0.25), isFar = hasHalos && widest > 2.01;

    // The next LED lends its halo, and takes more taps the sparser the dot is. On a coarse wall it takes
    // eight, and the pixel's own LED as many more. Each tap has a row and a column of its own.
    vec2 cell = floor(place), nextCell = clamp(ledwall_ledNextCell(place), vec2(0.0), ceil(ledwall_cells - 1.001));
    float taps = isCoarse ? 8.0 : min(ceil(0.45 / ledwall_ledPeak(ledwall_litShare)), 3.0);
    ledwall_level = taps > 1.0 ? ledwall_ledTapsLevel(isCoarse ? 0.5 * texels : texels, widest) : max(floor(log2(texels) - 1.1), 0.0);
    vec2 stride = vec2(1.0 / taps, 0.375), at = 0.5 * (1.0 - taps) * stride + 0.5, spread = clamp(pitch - 1.0, 0.0, 1.0);
    vec4 sum = vec4(0.0), next = sum;
    for (float i = 1.0; i < 64.0; i++) {
        vec2 tapped = i > taps ? cell : nextCell;
        sum += ledwall_ledPicture(picture, tapped + (0.5 + (fract(at + (i - 1.0) * stride) - 0.5) * spread) * clamp(ledwall_cells - tapped, 0.0, 1.0));
        next = i > taps ? next : sum;
        if (i >= (isCoarse ? 16.0 : taps))
            break;
    }

    // Far away, a coarse mipmap would dim the highlights, so more taps read a finer one.
    ledwall_level = ledwall_ledTapsLevel(texels, isFar ? 0.55 * widest : widest);
    ledwall_moreTaps = (sum - next) / taps;
    ledwall_more = isCoarse ? 0.75 : 0.0;
    vec4 led = ledwall_ledTaps(picture, settings, place, isClose ? vec2(1.0e-6) : footprint, ledwall_cells, pitch, !isClose && settings.pixelRadius >= 0.5, isFar);
    ledwall_more = 0.0;
    next = ledwall_ledDrive(settings, next / taps, nextCell);

    // Close by, a pixel on a border is made of just those two LEDs, so that halos show no line there.
    float share = widest < 0.8 ? dot(ledwall_ledPast(place, footprint), abs(nextCell - cell)) : 0.0;
    vec4 own = isClose ? led : max(led - share * next, 0.0) / (1.0 - share);
    led = isClose ? mix(own, next, share) : led;
    vec3 lent = ledwall_ledExcess(next.rgb), excess = mix(ledwall_ledExcess(own.rgb), lent, share);
    dots = led.rgb;
    halos = hasHalos ? ledwall_ledSwell(dots, excess, lent, place, footprint, ledwall_litShare) : vec3(0.0);
    return led;
}

vec4 ledwall_shade(sampler2D picture, LedwallSettings settings, vec2 uv)
{
    ledwall_cells = ledwall_ledCells(ledwall_sourceSize, ledwall_pixelSize, vec2(ledwall_columns, ledwall_rows));
    ledwall_origin = floor(uv);
    vec2 place = (uv - ledwall_origin) * ledwall_cells, pitch = ledwall_sourceSize / ledwall_cells;
    vec2 across = dFdx(uv) * ledwall_cells, up = dFdy(uv) * ledwall_cells;
    vec2 footprint = max(sqrt(across * across + up * up), 1.0e-6);
    float widest = max(footprint.x, footprint.y);
    // A cell's size, as mipmaps see it. A long cell's would blur it into its neighbours.
    float texels = min(max(pitch.x, pitch.y), 2.0 * min(pitch.x, pitch.y));

    vec2 rim = ledwall_dotRim(settings.pixelRadius, settings.tolerance);
    vec2 wider = mix(vec2(1.0), ledwall_ledEvenWidth(footprint) / footprint, ledwall_ledSquareOn(across * pitch, up * pitch));
    vec4 spectrum = ledwall_ledSpectrum(rim, 1.0);
    vec3 coverage = spectrum.xxx, mask = vec3(ledwall_ledMaskAt(place, across * wider, up * wider, spectrum, rim, 1.0));

    vec3 unlit = ledwall_toLight(settings.unlitColor), gap = ledwall_toLight(settings.gapColor), glowLight = vec3(0.0);
    ledwall_litShare = ledwall_ledShine(vec3(1.0), vec3(0.0), coverage, vec2(0.0), vec2(1.0), settings.pixelRadius, settings.core);
    ledwall_ambient = ledwall_ledSurface(unlit, ledwall_ledBody(coverage, vec2(0.0), vec2(1.0), settings.pixelRadius), gap);
    ledwall_group = max(widest / 3.0, 1.0);
    vec3 dots, halos, kept = ledwall_ledKept(vec3(1.0), unlit, settings.glow);
    vec4 led = ledwall_ledsUnder(picture, settings, place, footprint, pitch, texels, dots, halos);

    // From afar, a pixel is as wide as the glow.
    if (settings.glow > 0.0) {
        vec3 around = widest < 1.5 ? mix(ledwall_lightAround(picture, settings, place, pitch, texels), led.rgb, smoothstep(0.75, 1.5, widest)) : led.rgb;
        glowLight = ledwall_ledAir(ledwall_ledLens(around, unlit), ledwall_litShare, unlit, settings.glow);
    }
    float power = settings.emission * ledwall_ledBeam(ledwall_facing < 0.0 ? ledwall_ledFacing(across * pitch, up * pitch) : ledwall_facing, settings.falloff);
    vec3 light = ledwall_ledPixel(kept * dots, kept * halos, glowLight, power, mask, place, footprint,
                          unlit, gap, settings.pixelRadius, settings.core, settings.moduleSize, settings.seam);
    return vec4(light, mix(1.0, led.a, ledwall_isSeeThrough));
}

// The wall's linear light and alpha. large is pixelSize, columns, rows and seed, as many Adreno phones keep a struct in 16 bits.
// isLinear is 1 if the picture holds linear light. facing is the cosine of the angle that the wall is seen at, or -1 to judge
// that by how uv is foreshortened. isSeeThrough is 1 to give each LED its cell's alpha, and 0 to lay the picture over black.
vec4 ledwall_wall(sampler2D picture, vec2 uv, LedwallSettings settings, vec4 large, float isLinear, float facing, float isSeeThrough)
{
    ledwall_isLinear = isLinear; ledwall_facing = facing; ledwall_isSeeThrough = isSeeThrough; ledwall_pixelSize = large[0];
    ledwall_columns = large[1]; ledwall_rows = large[2]; ledwall_seed = large[3]; ledwall_sourceSize = vec2(textureSize(picture, 0));
    return ledwall_shade(picture, settings, uv);
}
`;

// An enlarged texel stays sharp, so that a ticker's LEDs keep their exact colours.
const COPY_MAP = `
precision highp float;
#include <colorspace_pars_fragment>
uniform highp sampler2D map;
uniform mat3 transform;
uniform bool isLinear;
in vec2 texCoord;
out vec4 color;
void main() {
  vec2 size = vec2(textureSize(map, 0)), uv = (transform * vec3(texCoord, 1.0)).xy;
  vec2 corner = floor(uv * size + 0.5), width = clamp(fwidth(uv) * size, 1.0e-3, 1.0);
  vec2 texel = corner + clamp((uv * size - corner) / width, -0.5, 0.5);
  color = clamp(textureGrad(map, texel / size, dFdx(uv), dFdy(uv)), 0.0, 1.0);
  if (isLinear) color = sRGBTransferOETF(color);
}`;

const FLIP = new THREE.Matrix3(1, 0, 0, 0, -1, 1, 0, 0, 1);

/**
 * What a wall shows: a copy of a map that is upright, has mipmaps, holds stored values, and is moved
 * by the map's offset, repeat and rotation. It is drawn on the GPU, so any kind of texture serves,
 * and the map stays as it is for its other users.
 */
class Picture {
  /** @type {WeakMap<THREE.Texture, Picture>} */
  static #shared = new WeakMap();

  target = new THREE.WebGLRenderTarget(1, 1, {
    generateMipmaps: true,
    minFilter: THREE.LinearMipmapLinearFilter,
    depthBuffer: false,
  });
  #uniforms = { map: { value: {} }, transform: { value: new THREE.Matrix3() }, isLinear: { value: false } };
  #quad = new FullScreenQuad(quadMaterial(COPY_MAP, this.#uniforms));
  #users = 0;
  /** @type {unknown[]} All that the copy depended on when it was drawn. */
  #drawn = [];

  /**
   * The one that all materials with this map share. Each must release it.
   * @param {THREE.Texture} map
   */
  static of(map) {
    const picture = Picture.#shared.get(map) ?? new Picture(map);
    picture.#users++;
    return picture;
  }

  /** @param {THREE.Texture} map */
  constructor(map) {
    this.map = this.#uniforms.map.value = map;
    Picture.#shared.set(map, this);
    map.addEventListener("dispose", () => this.#free());
  }

  release() {
    if (--this.#users === 0) this.#free();
  }

  /** Whether the mesh's v runs down the picture, as in glTF. Raw data and render targets are never flipped. */
  get isTopDown() {
    return !this.map.flipY && !this.map.isRenderTargetTexture && !("isDataTexture" in this.map);
  }

  /**
   * Draws the copy if it is out of date.
   * @param {THREE.WebGLRenderer} renderer
   */
  update(renderer) {
    const { map, target } = this;
    if (map.matrixAutoUpdate) map.updateMatrix();
    if (map instanceof THREE.VideoTexture) map.update();
    const state = this.#state(renderer);
    if (state.every((it, index) => it === this.#drawn[index])) return;

    const { wrapS, wrapT } = map;
    if (target.texture.wrapS !== wrapS || target.texture.wrapT !== wrapT) target.dispose();
    Object.assign(target.texture, { wrapS, wrapT });
    target.setSize(this.#side(renderer, "Width"), this.#side(renderer, "Height"));

    // The GPU decodes what is tagged as sRGB, but for a video.
    const isDecoded = map.colorSpace === THREE.SRGBColorSpace && !("isVideoTexture" in map);
    this.#uniforms.isLinear.value = isDecoded || map.isRenderTargetTexture || map.colorSpace === THREE.LinearSRGBColorSpace;
    const transform = this.#uniforms.transform.value.copy(map.matrix);
    if (this.isTopDown) transform.multiply(FLIP);
    drawMidFrame(renderer, this.#quad, target);
    this.#drawn = state;
  }

  /**
   * A texture that the GPU writes to has no version, so it is copied once for each frame. A renderer
   * gets a new `info` with each context.
   * @param {THREE.WebGLRenderer} renderer
   */
  #state({ info }) {
    const { map } = this;
    const isLive = map.isRenderTargetTexture || "isFramebufferTexture" in map || "isExternalTexture" in map;
    return [info, isLive && info.render.frame, map.version, map.source.version, ...map.matrix.elements];
  }

  /**
   * A frame or a bitmap that has been closed has no size, and the copy then keeps its own.
   * @param {THREE.WebGLRenderer} renderer
   * @param {"Width" | "Height"} name
   */
  #side(renderer, name) {
    const side = /** @type {"width" | "height"} */ (name.toLowerCase());
    const image = /** @type {any} */ (this.map.image) ?? ("isExternalTexture" in this.map ? renderer.domElement : {});
    const own = image[`natural${name}`] ?? image[`video${name}`] ?? image[`display${name}`] ?? image[side];
    return Math.min(own || image[`offset${name}`] || this.target[side], renderer.capabilities.maxTextureSize);
  }

  #free() {
    this.target.dispose();
    this.#quad.material.dispose();
    this.#drawn = [];
  }
}

/**
 * Draws to a target while the renderer is busy with a scene, and lets it go on where it was.
 * @param {THREE.WebGLRenderer} renderer
 * @param {FullScreenQuad} quad
 * @param {THREE.WebGLRenderTarget} target
 */
function drawMidFrame(renderer, quad, target) {
  const { xr, info } = renderer;
  const bound = renderer.getRenderTarget();
  const [face, level] = [renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()];
  const viewport = renderer.getCurrentViewport(new THREE.Vector4());
  const [inXr, resets, frame] = [xr.enabled, info.autoReset, info.render.frame];

  xr.enabled = info.autoReset = false;
  renderer.setRenderTarget(target);
  quad.render(renderer);

  [xr.enabled, info.autoReset, info.render.frame] = [inXr, resets, frame];
  renderer.setRenderTarget(bound, face, level);
  renderer.state.viewport(viewport);
}

const MATERIAL_UNIFORMS = `
uniform sampler2D ledwallPicture;
uniform bool ledwallIsSeeThrough;
uniform LedwallSettings ledwallSettings;
uniform vec4 ledwallLarge;
varying vec2 ledwallUv;
varying vec3 ledwallInView;
`;

// The LEDs are fixed to the mesh's own uv, without the map's transform.
const MATERIAL_VERTEX = `
ledwallInView = mvPosition.xyz;
#ifdef USE_MAP
  ledwallUv = ledwallIsTopDown ? vec2(MAP_UV.x, 1.0 - MAP_UV.y) : MAP_UV;
#endif
`;

// This takes the place of the lookup in `map`. The normal comes from derivatives, so that the mesh needs none.
const MATERIAL_LOOKUP = `
#ifdef USE_MAP
  vec3 ledwallNormal = normalize(cross(normalize(dFdx(ledwallInView)), normalize(dFdy(ledwallInView))));
  float ledwallFacing = abs(isOrthographic ? ledwallNormal.z : dot(ledwallNormal, normalize(ledwallInView)));
  diffuseColor *= ledwall_wall(ledwallPicture, ledwallUv, ledwallSettings, ledwallLarge, 0.0, ledwallFacing, float(ledwallIsSeeThrough));
#endif
`;

/** Shows its `map` as an LED wall, on any mesh with uv. Each of `MATERIAL_PARAMETERS` is a property. */
export class LedwallMaterial extends THREE.MeshBasicMaterial {
  isLedwallMaterial = true;
  #settings = new ThreeSettings(MATERIAL_PARAMETERS);
  #uniforms = {
    ledwallPicture: { value: /** @type {THREE.Texture | null} */ (null) },
    ledwallIsTopDown: { value: false },
    ledwallIsSeeThrough: { value: false },
    ledwallSettings: { value: this.#settings.values },
    ledwallLarge: { value: new THREE.Vector4() },
  };
  /** @type {Map<string, { color: THREE.Color, last: THREE.Color }>} The colours that were handed out as properties. */
  #colors = new Map();
  /** @type {Picture | undefined} */
  #picture;
  #wasChecked = false;

  static {
    for (const [name, { value }] of Object.entries(MATERIAL_PARAMETERS)) {
      Object.defineProperty(this.prototype, name, {
        /** @this {LedwallMaterial} */
        get() {
          return Array.isArray(value) ? this.#color(name) : this.get(name);
        },
        set(value) {
          this.set(name, value);
        },
      });
    }
    for (const name of MATERIAL_FIXED) {
      const set = () => console.warn(`LedwallMaterial: ${name} is fixed by the export. To change it, export again.`);
      Object.defineProperty(this.prototype, name, { get: () => null, set });
    }
  }

  /** @param {THREE.MeshBasicMaterialParameters & Record<string, any>} [parameters] */
  constructor(parameters) {
    // The fields above do not exist until this returns.
    super();
    this.setValues(parameters);
  }

  /**
   * Settings are taken in the table's order, so `columns` and `rows` win over `pixelSize`.
   * @param {THREE.MeshBasicMaterialParameters & Record<string, any>} [values]
   */
  setValues(values = {}) {
    const others = { ...values };
    const names = Object.keys(MATERIAL_PARAMETERS).filter((name) => values[name] !== undefined);
    for (const name of names) {
      this.set(name, values[name]);
      delete others[name];
    }
    super.setValues(others);
  }

  /**
   * Changes one of `MATERIAL_PARAMETERS`.
   * @param {string} name
   * @param {Setting} value
   */
  set(name, value) {
    this.#settings.set(name, value);
    const handedOut = this.#colors.get(name);
    handedOut?.last.copy(handedOut.color.copy(this.#toColor(name)));
  }

  /** @param {string} name */
  get(name) {
    this.#readColors();
    return this.#settings.get(name);
  }

  /** @param {THREE.MeshBasicMaterial} source */
  copy(source) {
    if (source instanceof LedwallMaterial) {
      this.setValues(Object.fromEntries(Object.keys(MATERIAL_PARAMETERS).map((name) => [name, source.get(name)])));
    }
    return super.copy(source);
  }

  dispose() {
    this.#show(null);
    super.dispose();
  }

  /** Another export's material has the same methods, so they cannot tell the programs apart. */
  customProgramCacheKey() {
    // Every renderer asks for this key, but only WebGLRenderer goes on to onBeforeCompile.
    queueMicrotask(() => {
      if (!this.#wasChecked) console.warn("LedwallMaterial needs WebGLRenderer. Under WebGPURenderer it shows only its plain map.");
      this.#wasChecked = true;
    });
    return MATERIAL;
  }

  /** @param {THREE.WebGLProgramParametersWithUniforms} shader */
  onBeforeCompile(shader) {
    this.#wasChecked = true;
    Object.assign(shader.uniforms, this.#uniforms);
    shader.vertexShader = shader.vertexShader
      .replace("void main() {", "uniform bool ledwallIsTopDown;\nvarying vec2 ledwallUv;\nvarying vec3 ledwallInView;\n$&")
      .replace("#include <project_vertex>", `$&${MATERIAL_VERTEX}`);
    // It comes before three.js's own macros, one of which might have the name of a variable.
    shader.fragmentShader =
      MATERIAL + MATERIAL_UNIFORMS + shader.fragmentShader.replace("#include <map_fragment>", MATERIAL_LOOKUP);
  }

  /** @param {THREE.WebGLRenderer} renderer */
  onBeforeRender(renderer) {
    this.#readColors();
    this.#show(this.map);
    if (!this.#picture) return;
    this.#picture.update(renderer);
    this.#uniforms.ledwallPicture.value = this.#picture.target.texture;
    this.#uniforms.ledwallLarge.value.fromArray(MATERIAL_LARGE.map((name) => Number(this.#settings.values[name] ?? 0)));
    this.#uniforms.ledwallIsTopDown.value = this.#picture.isTopDown;
    this.#uniforms.ledwallIsSeeThrough.value = this.transparent || this.alphaTest > 0 || this.alphaHash || this.alphaToCoverage;
  }

  /** @param {THREE.Texture | null} map */
  #show(map) {
    if (map === this.#picture?.map) return;
    this.#picture?.release();
    this.#picture = map ? Picture.of(map) : undefined;
  }

  /**
   * The same object each time, which can be changed in place, as `color` can.
   * @param {string} name
   */
  #color(name) {
    if (!this.#colors.has(name)) this.#colors.set(name, { color: this.#toColor(name), last: this.#toColor(name) });
    return this.#colors.get(name)?.color;
  }

  /** @param {string} name */
  #toColor(name) {
    const [r, g, b] = /** @type {number[]} */ (this.#settings.get(name));
    return new THREE.Color().setRGB(r, g, b, THREE.SRGBColorSpace);
  }

  /** Takes in what was changed in place. */
  #readColors() {
    for (const [name, { color, last }] of this.#colors) {
      if (!color.equals(last)) this.#settings.set(name, last.copy(color));
    }
  }
}
