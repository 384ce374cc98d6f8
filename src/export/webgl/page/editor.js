/** The one file that is on offer and is not run. */
const MATERIAL = "ledwall.glsl";

/** Splitting a line at this leaves a comment, a keyword or a number at each odd index. */
const TOKENS =
  /(\/\/.*|#\w+|\b(?:[bi]?vec\d|mat\d|void|bool|int|float|sampler2D|struct|const|uniform|varying|attribute|precision|in|out|inout|if|else|for|break|return)\b|\b\d[\d.]*(?:e[-+]?\d+)?)/;

/** Shows a lesson's GLSL with its uniforms' values, and lets the reader change it. */
class Editor {
  /** @type {HTMLTextAreaElement} */
  #text = part("text");
  /** @type {HTMLSelectElement} */
  #files = part("files");
  /** @type {ReturnType<Renderer["draw"]>} */
  #passes = [];
  #timer = 0;
  #lesson;
  #run;

  /**
   * @param {Lesson} lesson
   * @param {(plan: Plan) => void} run Makes the lesson run this plan, or throws.
   */
  constructor(lesson, run) {
    this.#lesson = lesson;
    this.#run = run;
    this.#files.replaceChildren(...lesson.entry.files.map((file) => new Option(file)));
    this.#files.onchange = () => this.#open();
    this.#text.oninput = () => {
      lesson.drafts[this.#files.value] = this.#text.value;
      this.#colour();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.compile(), 300);
    };
    part("copy").onclick = () => this.#copy();
    this.#open();
  }

  /** Stops it from acting on what was last typed. That is compiled when the lesson is next opened. */
  close() {
    clearTimeout(this.#timer);
  }

  /** Runs the files as they were typed, or else shows the first fault and leaves the old ones running. */
  compile() {
    const { entry, drafts } = this.#lesson;
    part("fault").textContent = "";
    part("lines").querySelector(".bad")?.classList.remove("bad");
    try {
      if (Object.keys(drafts).length) this.#run({ ...entry.plan, shaders: { ...entry.plan.shaders, ...drafts } });
    } catch (error) {
      if (!(error instanceof ShaderError)) throw error;
      part("fault").textContent = `${error.message}. The last good shader is still running.`;
      if (error.file === this.#files.value) part("lines").children[error.line - 1]?.classList.add("bad");
    }
  }

  /** @param {ReturnType<Renderer["draw"]>} passes As they were last drawn. */
  showUniforms(passes = this.#passes) {
    this.#passes = passes;
    const file = this.#files.value;
    const text = file === MATERIAL ? materialSettings(this.#lesson) : uniformsOf(file, this.#lesson.plan.shaders[file], passes);
    // Writing the same again would drop the reader's selection.
    if (part("uniforms").textContent !== text) part("uniforms").textContent = text;
  }

  #open() {
    const file = this.#files.value;
    this.#text.value = this.#lesson.drafts[file] ?? this.#lesson.entry.plan.shaders[file];
    this.#text.readOnly = file === MATERIAL;
    part("advice").textContent =
      file === MATERIAL
        ? "This is the wall as one function, to paste into your own shader. The other files are the passes that run here."
        : "This file is running. Edit it, and the picture follows.";
    this.#colour();
    this.compile();
    this.showUniforms();
    // The code matters more than the lines that set its precision.
    const first = this.#text.value.split("\n").findIndex((line) => line.startsWith("uniform"));
    part("editor").scrollTo(0, part("lines").children[first]?.offsetTop - 8 || 0);
  }

  #colour() {
    const kind = (/** @type {string} */ token) => (token.startsWith("//") ? "comment" : /^\d/.test(token) ? "number" : "keyword");
    const lines = this.#text.value.split("\n").map((line) => {
      const pieces = line.split(TOKENS).map((piece, index) => (index % 2 ? element("span", { className: kind(piece) }, piece) : piece));
      return element("div", {}, ...pieces);
    });
    part("lines").replaceChildren(...lines);
    // It may have scrolled to its caret before it grew.
    this.#text.scrollTo(0, 0);
  }

  async #copy() {
    try {
      await navigator.clipboard.writeText(this.#text.value);
      say(`Copied ${this.#files.value}.`);
    } catch {
      this.#text.select();
      complain("The browser keeps the clipboard from this page. The file is selected, for you to copy.");
    }
  }
}

/**
 * A line for each uniform of a file, in the order that it names them. A file that runs in several passes
 * may give one several values.
 * @param {string} file
 * @param {string} code
 * @param {ReturnType<Renderer["draw"]>} passes
 */
function uniformsOf(file, code, passes) {
  /** @type {Map<string, Set<string>>} */
  const values = new Map();
  for (const { given, inputs } of passes.filter(({ shader }) => shader === file)) {
    for (const { name, value } of given) {
      const input = inputs.find(({ uniform }) => uniform === name);
      const text = input ? `${input.from}, ${input.filter}` : value.length > 1 ? `(${value.map(brief).join(", ")})` : String(brief(value[0]));
      values.set(name, (values.get(name) ?? new Set()).add(text));
    }
  }
  const lines = [...values].map(([name, texts]) => ({ name, texts, line: lineOf(code, name) })).sort((a, b) => a.line - b.line);
  const text = lines.map(({ name, texts }) => `${name} = ${[...texts].join("\n  then ")}\n`).join("");
  return text ? `// Its uniforms, drawn at ${passes.at(-1)?.pixels.join("×")}\n${text}` : "// It has no uniforms.";
}

/**
 * GLSL that gives ledwall.glsl the wall's settings as they are now.
 * @param {Lesson} lesson
 */
function materialSettings({ entry, settings, wall }) {
  const float = (/** @type {number} */ x) => (Number.isInteger(x) ? x.toFixed(1) : brief(x));
  const own = Object.entries(entry.controls).filter(([, { place }]) => place === wall?.place);
  const lines = own.map(([name, { param }]) => {
    const value = settings.get(name);
    return `s.${param} = ${Array.isArray(value) ? `vec3(${value.map(float).join(", ")})` : float(value)};\n`;
  });
  return `// To give it these settings\nLedwallSettings s = ledwallDefaults();\n${lines.join("")}vec3 wall = ledwallWith(picture, uv, s);\n`;
}
