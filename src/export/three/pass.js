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
