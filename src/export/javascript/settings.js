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
