const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const view = new View(canvas, greeting());

/** Each keeps what the reader has changed, while another is on show. */
const lessons = new Map(ENTRIES.map((entry) => [entry.id, new Lesson(entry)]));

/** @type {Lesson} */
let lesson;
/** @type {Editor | undefined} */
let editor;
/** @type {File | undefined} The one that was asked for last. */
let wanted;

/** @param {Lesson} next */
function showLesson(next) {
  lesson = next;
  lessons.set(lesson.entry.id, lesson);
  part("title").textContent = lesson.entry.title;
  part("summary").textContent = lesson.entry.summary;
  part("lessons").querySelectorAll("input").forEach((/** @type {HTMLInputElement} */ it) => (it.checked = it.value === lesson.entry.id));
  suitGrid();
  editor?.close();
  editor = new Editor(lesson, (plan) => {
    if (view.renderer?.prepare(plan, lesson.settings.values)) [lesson.plan, view.isStale] = [plan, true];
  });
}

function suitGrid() {
  lesson.suit(view.size, view.zoom);
  showControls(lesson, view.size, () => (view.isStale = true));
  view.isStale = true;
}

/** The address names the lesson, so that it can be linked to. */
function showNamedLesson() {
  showLesson(lessons.get(location.hash.slice(1)) ?? /** @type {Lesson} */ (lessons.get(OPENING)));
}

function addChooser() {
  for (const group of new Set(ENTRIES.map((entry) => entry.group))) {
    const choices = ENTRIES.filter((entry) => entry.group === group).map(({ id, label }) => {
      const onchange = () => location.replace(`#${id}`);
      return element("label", {}, element("input", { type: "radio", name: "lesson", value: id, onchange }), element("span", {}, label));
    });
    part("lessons").append(element("fieldset", {}, element("legend", {}, group), ...choices));
  }
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  wanted = file;
  say();
  const picture = await openPicture(file);
  if (file !== wanted) return picture.close();
  view.picture.close();
  view.picture = picture;
}

async function save() {
  const size = lesson.fullSize(view.size);
  const download = `${view.picture.name.replace(/\.\w+$/, "")}-${lesson.entry.id}.png`;
  say("Drawing…");
  // The message must be on the screen before the long draw begins.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const { png, drawn } = await view.snapshot(lesson, size);
  const href = URL.createObjectURL(png);
  element("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  say(`Saved ${download} at ${drawn.join("×")}${drawn[0] < size[0] ? ", the most that this browser draws" : ""}.`);
}

function reset() {
  const before = lesson;
  const undo = () => {
    location.replace(`#${before.entry.id}`);
    showLesson(before);
    say();
  };
  showLesson(new Lesson(before.entry));
  say("The settings and the GLSL are as they began.", element("button", { type: "button", onclick: undo }, "Undo"));
}

async function start() {
  await view.start();
  editor?.compile();
  say();
}

function frame() {
  requestAnimationFrame(frame);
  if (view.follow()) suitGrid();
  if (!view.isStale) return;
  const grid = lesson.grid(view.size)?.map((count) => Math.ceil(count - 0.001));
  part("caption").textContent = `${view.picture.name}, ${view.size.join("×")}${grid ? `: ${grid.join("×")} LEDs` : ""}`;
  try {
    editor?.showUniforms(view.show(lesson));
  } catch (error) {
    complain(error);
  }
}

part("about").textContent = ABOUT;
if (ENTRIES.length > 1) addChooser();
part("open").onclick = () => part("file").click();
part("file").onchange = () => {
  openFile(part("file").files[0]).catch(complain);
  part("file").value = "";
};
part("save").onclick = () => save().catch(complain);
part("reset").onclick = reset;
addEventListener("hashchange", showNamedLesson);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file && event.target === part("text")) return;
  event.preventDefault();
  if (file) openFile(file).catch(complain);
  else complain("That is not a file. Save the picture, and drop the file here.");
});
canvas.addEventListener("webglcontextlost", (event) => {
  // Only this lets the browser give it back.
  event.preventDefault();
  view.renderer = undefined;
  complain("The browser has taken WebGL from this page. The picture returns when it gives it back.");
});
canvas.addEventListener("webglcontextrestored", () => start().catch(complain));

view.follow();
showNamedLesson();
start().catch(complain);
frame();
