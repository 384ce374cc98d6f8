/**
 * The parameters that matter most. An effect that is not listed has few.
 * @type {Record<string, string[]>}
 */
const FIRST = {
  billboard1: ["pixelSize"],
  billboard2: ["pixelSize", "pixelRadius", "tolerance"],
  billboard3: ["pixelSize", "luminanceSteps", "luminanceBoost"],
  billboard4: ["pixelSize", "colorBoost", "burntOutPercent"],
  led: ["pixelSize", "pixelRadius", "glow", "ledColor"],
  levels: ["minInput", "maxInput", "gamma"],
  bloom: ["threshold", "sigma", "intensity"],
};

/**
 * Parameters that do nothing until one of these others is above 0.
 * @type {Record<string, string[]>}
 */
const NEEDS = {
  seed: ["dead", "stuck", "channelOut", "moduleVariation"],
  moduleSize: ["seam", "moduleVariation"],
};

/** A finger that has moved so many pixels sideways is dragging a slider, and not scrolling past it. */
const DRAG_PIXELS = 8;

/**
 * Fills the panel with a lesson's controls.
 * @param {Lesson} lesson
 * @param {number[]} size The picture's.
 * @param {() => void} onChange
 */
function showControls(lesson, size, onChange) {
  const rows = Object.entries(lesson.entry.controls).map(([name, control]) => {
    const set = (/** @type {Value | string} */ value) => {
      lesson.settings.set(name, value);
      rows.forEach((row) => row.refresh());
      onChange();
    };
    return { control, ...controlRow(lesson, name, size, set) };
  });
  const first = rows.filter(({ control }) => isFirst(lesson, control));
  const rest = rows.filter((row) => !first.includes(row));
  const hasSeveral = rows.some(({ control }) => control.place !== rows[0].control.place);
  for (const [id, list] of Object.entries({ first, rest })) {
    const parts = list.flatMap(({ control, row }, index) => {
      const isNewEffect = hasSeveral && control.place !== list[index - 1]?.control.place;
      return isNewEffect ? [element("h3", {}, control.effect), row] : [row];
    });
    part(id).replaceChildren(...parts);
  }
  part("more").hidden = rest.length === 0;
  rows.forEach((row) => row.refresh());
}

/**
 * Where there is a wall, only its controls come first. A count that is set stands for `pixelSize`.
 * @param {Lesson} lesson
 * @param {Control} control
 */
function isFirst(lesson, control) {
  if (lesson.wall && lesson.wall.place !== control.place) return false;
  const grid = COUNTS.find((param) => lesson.beside(control, param) > 0) ?? "pixelSize";
  return FIRST[control.effect]?.map((param) => (param === "pixelSize" ? grid : param)).includes(control.param) ?? true;
}

/**
 * Why a control does nothing just now, if that is so.
 * @param {Lesson} lesson
 * @param {Control} control
 */
function whyIdle(lesson, control) {
  const overrider = control.overriddenBy?.find((name) => lesson.settings.get(name));
  if (overrider) return `Just now ${overrider} takes its place. Change this, and ${overrider} goes to 0.`;
  const needs = NEEDS[control.param];
  if (!needs || needs.some((param) => lesson.beside(control, param) > 0)) return "";
  return `It shows once ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(needs)} is above 0.`;
}

/**
 * The least and the greatest value that a control may have now. Levels divides by its input range.
 * @param {Lesson} lesson
 * @param {Control} control
 */
function limitsOf(lesson, control) {
  const { param, min, max } = control;
  if (param === "minInput") return [min, Math.max(min, brief(lesson.beside(control, "maxInput") - 0.001))];
  if (param === "maxInput") return [Math.min(max, brief(lesson.beside(control, "minInput") + 0.001)), max];
  return [min, max];
}

/**
 * A label, the inputs and the help of one parameter. `refresh` makes them show its value.
 * @param {Lesson} lesson
 * @param {string} name
 * @param {number[]} size The picture's.
 * @param {(value: Value | string) => void} set
 */
function controlRow(lesson, name, size, set) {
  const control = lesson.entry.controls[name];
  const note = element("p", { className: "help note" });
  const get = () => lesson.settings.get(name);
  const { inputs, show } = control.choices
    ? menu(control.choices, get, set)
    : Array.isArray(control.value)
      ? colourWell(get, set)
      : numberInputs(control, size, () => limitsOf(lesson, control), get, set, note);
  const main = Object.assign(inputs[inputs.length - 1], { id: `control-${name}`, name });
  inputs.slice(0, -1).forEach((input) => input.setAttribute("aria-label", `${name} slider`));
  const label = element("label", { htmlFor: main.id }, name);
  const row = element("div", { className: "control" }, label, ...inputs, element("p", { className: "help" }, control.help), note);
  const refresh = () => {
    show();
    note.textContent = whyIdle(lesson, control);
    row.classList.toggle("idle", note.textContent !== "");
  };
  return { row, refresh };
}

/**
 * @param {string[]} choices
 * @param {() => Value} get
 * @param {(index: number) => void} set
 */
function menu(choices, get, set) {
  const select = element("select", {}, ...choices.map((choice) => new Option(choice)));
  select.onchange = () => set(select.selectedIndex);
  return { inputs: [select], show: () => (select.selectedIndex = Number(get())) };
}

/**
 * @param {() => Value} get
 * @param {(hex: string) => void} set
 */
function colourWell(get, set) {
  const well = element("input", { type: "color" });
  const hex = (/** @type {number} */ channel) => Math.round(channel * 255).toString(16).padStart(2, "0");
  well.oninput = () => set(well.value);
  return { inputs: [well], show: () => (well.value = `#${[get()].flat().map(hex).join("")}`) };
}

/**
 * A slider over the usual values, and a box for any that is allowed.
 * @param {Control} control
 * @param {number[]} size The picture's.
 * @param {() => number[]} limits
 * @param {() => Value} get
 * @param {(value: number) => void} set
 * @param {HTMLElement} note For what is wrong with a number that is being typed.
 */
function numberInputs({ param, usual: [low, high], min, max, step }, size, limits, get, set, note) {
  // A length's usual range is for a picture of 1024 pixels.
  if (LENGTHS.includes(param)) high = Math.min(max, Math.ceil(high * Math.max(Math.max(...size) / 1024, 0.125)));
  const isWhole = step === 1;
  const slider = element("input", { type: "range", step: isWhole ? 1 : brief(10 ** Math.floor(Math.log10((high - low) / 50))) });
  const box = element("input", { type: "number", min, max, step: slider.step });
  const allowed = (/** @type {number} */ x) => Math.min(Math.max(isWhole ? Math.round(x) : x, limits()[0]), limits()[1]);
  const show = () => {
    const value = Number(get());
    [low, high] = [Math.min(low, value), Math.max(high, value)];
    Object.assign(slider, { min: low, max: high, value });
    if (box.valueAsNumber !== value) box.value = String(value);
  };

  onSlide(slider, (value) => set(allowed(value)), show);
  box.oninput = () => {
    if (allowed(box.valueAsNumber) === box.valueAsNumber) set(box.valueAsNumber);
    else note.textContent = `It takes a ${isWhole ? "whole " : ""}number from ${limits().join(" to ")}.`;
  };
  box.onchange = () => set(box.value === "" ? Number(get()) : allowed(box.valueAsNumber));
  // A seed is a name, and not an amount.
  return { inputs: param === "seed" ? [box] : [slider, box], show };
}

/**
 * A slider jumps to a finger as soon as that lands, though it may be about to scroll. So the slider
 * is put back until the finger moves sideways or lifts.
 * @param {HTMLInputElement} slider
 * @param {(value: number) => void} slide
 * @param {() => void} putBack
 */
function onSlide(slider, slide, putBack) {
  /** @type {{ x: number, y: number, value?: number } | undefined} */
  let finger;
  slider.oninput = () => {
    if (!finger) return slide(slider.valueAsNumber);
    finger.value = slider.valueAsNumber;
    putBack();
  };
  slider.onpointerdown = ({ pointerType, x, y }) => (finger = pointerType === "mouse" ? undefined : { x, y });
  slider.onpointermove = ({ x, y }) => {
    if (finger && Math.abs(x - finger.x) > Math.max(DRAG_PIXELS, Math.abs(y - finger.y))) finger = undefined;
  };
  slider.onpointerup = () => {
    if (finger?.value !== undefined) slide(finger.value);
    finger = undefined;
  };
  slider.onkeydown = () => (finger = undefined);
}
