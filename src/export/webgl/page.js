// The page itself. All above this line is a copy of ledwall.js.

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const stage = /** @type {HTMLElement} */ (document.querySelector("main"));
const panel = /** @type {HTMLElement} */ (document.querySelector("aside"));
const chooser = /** @type {HTMLInputElement} */ (document.querySelector("input[type=file]"));
const problem = /** @type {HTMLElement} */ (document.querySelector("#problem"));

/** @type {Source} */
let source = greeting();
/** @type {Ledwall | undefined} */
let wall;
let stale = true;

/** Something to show until a file is dropped. */
function greeting() {
  const sign = Object.assign(document.createElement("canvas"), { width: 640, height: 360 });
  const pen = /** @type {CanvasRenderingContext2D} */ (sign.getContext("2d"));
  const sky = pen.createLinearGradient(0, 0, 640, 360);
  ["#1030c0", "#d02080", "#ffa000"].forEach((colour, index) => sky.addColorStop(index / 2, colour));
  Object.assign(pen, { fillStyle: sky, font: "bold 120px sans-serif", textAlign: "center" });
  pen.fillRect(0, 0, 640, 360);
  pen.fillStyle = "white";
  pen.fillText("DROP A", 320, 160);
  pen.fillText("PICTURE", 320, 288);
  return sign;
}

/** @param {File | undefined} file */
async function show(file) {
  if (!file) return;
  const url = URL.createObjectURL(file);
  const image = Object.assign(new Image(), { src: url });
  const video = Object.assign(document.createElement("video"), { muted: true, loop: true, playsInline: true });
  try {
    const next = await image.decode().then(
      () => image,
      () => Object.assign(video, { src: url }).play().then(() => video),
    );
    if (source instanceof HTMLVideoElement) source.pause();
    if ("src" in source) URL.revokeObjectURL(source.src);
    [source, stale, problem.textContent] = [next, true, ""];
  } catch {
    URL.revokeObjectURL(url);
    problem.textContent = `${file.name} is not a picture or a video that this browser can read.`;
  }
}

/** Fits the canvas to the stage, with one of its pixels to each of the screen's. */
function frame() {
  requestAnimationFrame(frame);
  const [width, height] = sizeOf(source);
  if (!wall || !width || !(stale || source instanceof HTMLVideoElement)) return;
  stale = false;
  const scale = Math.min(stage.clientWidth / width, stage.clientHeight / height) * devicePixelRatio;
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * scale)));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  canvas.style.width = `${across / devicePixelRatio}px`;
  try {
    wall.draw(source);
  } catch (error) {
    problem.textContent = String(error);
  }
}

/**
 * @param {string} name
 * @param {Value | string} value
 */
function change(name, value) {
  wall?.set(name, value);
  for (const other of PARAMETERS[name].overriddenBy ?? []) {
    panel.querySelector(`[name=${other}]`)?.closest("label")?.querySelectorAll("input").forEach((it) => (it.value = "0"));
  }
  stale = true;
}

/** @param {Record<string, string | boolean>} properties */
function input(properties) {
  return Object.assign(document.createElement("input"), properties);
}

/**
 * @param {string} name
 * @param {number[]} colour
 */
function colourInputs(name, colour) {
  const hex = colour.map((channel) => Math.round(channel * 255).toString(16).padStart(2, "0"));
  const well = input({ name, type: "color", value: `#${hex.join("")}` });
  well.oninput = () => change(name, well.value);
  return [well];
}

/**
 * A box and a slider. A long range is bent, to give its small values room.
 * @param {string} name
 */
function numberInputs(name) {
  const { value, min, max, step } = PARAMETERS[name];
  const bend = max - min > 4 ? 3 : 1;
  const place = (/** @type {number} */ x) => String(((x - min) / (max - min)) ** (1 / bend));
  const limits = { min: String(min), max: String(max), step: step === 1 ? "1" : "any" };
  const box = input({ name, type: "number", required: true, ...limits, value: String(value) });
  const slider = input({ type: "range", min: "0", max: "1", step: "any", value: place(Number(value)) });
  slider.setAttribute("aria-label", name);
  box.oninput = () => {
    if (!box.checkValidity()) return;
    slider.value = place(box.valueAsNumber);
    change(name, box.valueAsNumber);
  };
  slider.oninput = () => {
    const stepped = Math.round((min + (max - min) * slider.valueAsNumber ** bend) / step) * step;
    box.value = String(Math.min(max, Math.max(min, Number(stepped.toFixed(3)))));
    change(name, box.valueAsNumber);
  };
  return [box, slider];
}

function addControls() {
  let heading = "";
  for (const [name, { effect, value, help }] of Object.entries(PARAMETERS)) {
    if (effect !== heading) panel.append(Object.assign(document.createElement("h2"), { textContent: effect }));
    heading = effect;
    const label = Object.assign(document.createElement("label"), { title: help });
    label.append(name, ...(Array.isArray(value) ? colourInputs(name, value) : numberInputs(name)));
    panel.append(label);
  }
}

chooser.onchange = () => show(chooser.files?.[0]);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  show(event.dataTransfer?.files[0]);
});
new ResizeObserver(() => (stale = true)).observe(stage);

Ledwall.create(canvas).then(
  (created) => {
    wall = created;
    addControls();
    frame();
  },
  (error) => (problem.textContent = String(error)),
);
