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
