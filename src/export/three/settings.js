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
