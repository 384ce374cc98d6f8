const MATERIAL_UNIFORMS = `
uniform sampler2D ledwallPicture;
uniform float ledwallIsLinear;
uniform LedwallSettings ledwallSettings;
varying vec3 ledwallInView;
`;

// This takes the place of the lookup in `map`. The normal comes from derivatives, so that the mesh needs none.
const MATERIAL_LOOKUP = `
#ifdef USE_MAP
  vec3 ledwallNormal = normalize(cross(normalize(dFdx(ledwallInView)), normalize(dFdy(ledwallInView))));
  float ledwallFacing = abs(isOrthographic ? ledwallNormal.z : dot(ledwallNormal, normalize(ledwallInView)));
  diffuseColor.rgb *= ledwall_light(ledwallPicture, vMapUv, ledwallSettings, ledwallIsLinear, ledwallFacing);
#endif
`;

/** Shows its `map` as an LED wall, on any mesh with uv. */
export class LedwallMaterial extends THREE.MeshBasicMaterial {
  #settings = new Settings(MATERIAL_PARAMETERS);
  #uniforms = {
    ledwallPicture: { value: /** @type {THREE.Texture | null} */ (null) },
    ledwallIsLinear: { value: 0 },
    ledwallSettings: { value: this.#settings.values },
  };
  /** @type {{ map: THREE.Texture, twin: THREE.Texture, release: () => void } | undefined} */
  #shown;

  /**
   * Changes one of `MATERIAL_PARAMETERS`.
   * @param {string} name
   * @param {Value | string} value
   */
  set(name, value) {
    this.#settings.set(name, value);
  }

  /** @param {string} name */
  get(name) {
    return this.#settings.get(name);
  }

  /** @param {THREE.MeshBasicMaterial} source */
  copy(source) {
    if (source instanceof LedwallMaterial) Object.assign(this.#settings.values, source.#settings.values);
    return super.copy(source);
  }

  dispose() {
    this.#shown?.release();
    super.dispose();
  }

  /** Another export's material has the same methods, so they cannot tell the programs apart. */
  customProgramCacheKey() {
    return MATERIAL;
  }

  /** @param {THREE.WebGLProgramParametersWithUniforms} shader */
  onBeforeCompile(shader) {
    Object.assign(shader.uniforms, this.#uniforms);
    shader.vertexShader = shader.vertexShader
      .replace("void main() {", "varying vec3 ledwallInView;\n$&")
      .replace("#include <project_vertex>", "$&\nledwallInView = mvPosition.xyz;");
    // It comes before three.js's own macros, one of which might have the name of a variable.
    shader.fragmentShader =
      MATERIAL + MATERIAL_UNIFORMS + shader.fragmentShader.replace("#include <map_fragment>", MATERIAL_LOOKUP);
  }

  onBeforeRender() {
    const { map } = this;
    if (map !== this.#shown?.map) this.#shown?.release();
    if (!map) return;
    const isLinear = map.isRenderTargetTexture || map.colorSpace === THREE.LinearSRGBColorSpace;
    this.#uniforms.ledwallIsLinear.value = Number(isLinear);
    this.#uniforms.ledwallPicture.value = map.isRenderTargetTexture ? map : this.#twinOf(map);
  }

  /**
   * The same pixels, with mipmaps and never decoded from sRGB.
   * @param {THREE.Texture} map
   */
  #twinOf(map) {
    if (!this.#shown) {
      const twin = map.clone();
      // A clone is marked for upload, and a video may have no frame yet.
      if (map instanceof THREE.VideoTexture && map.image.readyState < 2) twin.version = 0;
      const release = () => {
        map.removeEventListener("dispose", release);
        twin.dispose();
        this.#shown = undefined;
      };
      map.addEventListener("dispose", release);
      this.#shown = { map, twin, release };
    }
    const { version, source, flipY, wrapS, wrapT, mipmaps } = map;
    return Object.assign(this.#shown.twin, { source, flipY, wrapS, wrapT, mipmaps }, {
      // A video tells its twin of each frame itself.
      version: map instanceof THREE.VideoTexture ? this.#shown.twin.version : version,
      colorSpace: THREE.NoColorSpace,
      generateMipmaps: mipmaps.length === 0,
      minFilter: THREE.LinearMipmapLinearFilter,
      magFilter: THREE.LinearFilter,
      anisotropy: 1,
    });
  }
}
