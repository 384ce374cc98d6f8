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
