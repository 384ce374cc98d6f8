/**
 * The page's element with this id.
 * @param {string} id
 * @returns {any}
 */
function part(id) {
  return document.getElementById(id);
}

/**
 * A new element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  Object.assign(made, properties);
  return made;
}

/**
 * As few digits as tell a value well enough.
 * @param {number} x
 */
function brief(x) {
  return Number.isInteger(x) ? x : Number(x.toPrecision(4));
}

let messageTimer = 0;

/**
 * Shows a message over the picture, for a few seconds. With no words, it takes the last one away.
 * @param {(Node | string)[]} words
 */
function say(...words) {
  part("message").replaceChildren(...words);
  part("message").className = "";
  clearTimeout(messageTimer);
  if (words.length) messageTimer = setTimeout(say, 8000);
}

/**
 * Shows a problem over the picture, until it is dismissed or another message takes its place.
 * @param {unknown} problem
 */
function complain(problem) {
  const dismiss = element("button", { type: "button", onclick: () => say() }, "OK");
  say(problem instanceof Error ? problem.message : String(problem), dismiss);
  part("message").className = "bad";
  clearTimeout(messageTimer);
}
