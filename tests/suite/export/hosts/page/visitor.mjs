// Works a page as a person does, with a real mouse, keyboard and finger. A test's steps are added below.

import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";

const { playwright, chromium, flags, url, device } = JSON.parse(process.argv[2]);

const DEVICES = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true },
};

const browser = await createRequire(import.meta.url)(playwright).chromium.launch({ executablePath: chromium, args: flags });
const context = await browser.newContext({ ...DEVICES[device], permissions: ["clipboard-read", "clipboard-write"] });
export const page = await context.newPage();
page.setDefaultTimeout(120_000);

const faults = [];
page.on("pageerror", (error) => faults.push(error.stack));
page.on("console", (message) => message.text().includes("INVALID_") && faults.push(message.text()));
page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url() === url || faults.push(request.url()));

// The picture can then be read at any time. A phone's textures are smaller.
await page.addInitScript((maxSide) => {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, preserveDrawingBuffer: true });
  };
  const { getParameter } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getParameter = function (key) {
    return key === this.MAX_TEXTURE_SIZE ? maxSide : getParameter.call(this, key);
  };
}, device === "phone" ? 4096 : 8192);
await page.goto(url);
await shows("#uniforms", "=");

export { assert, fs };

/** Waits until an element's text has these words. */
export async function shows(selector, words) {
  await page.locator(selector).filter({ hasText: words }).waitFor();
}

/** The canvas as a data URL, once it has caught up. */
export function picture() {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return document.querySelector("canvas").toDataURL();
  });
}

/** Waits until the picture is another than this. */
export async function changesFrom(before) {
  await page.waitForFunction((old) => document.querySelector("canvas").toDataURL() !== old, before, { polling: 50 });
}

/** Writes the canvas to a file. */
export async function keep(name) {
  fs.writeFileSync(name, Buffer.from((await picture()).split(",")[1], "base64"));
}

export function press(name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export async function choose(id) {
  await page.locator(`nav [value=${id}]`).check();
  await page.waitForURL(`**#${id}`);
  await picture();
}

/** Gives it a file, through the Open button. */
export async function offer(name) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open…")]);
  await chooser.setFiles(name);
}

export async function open(name) {
  await offer(name);
  await shows("#caption", name);
}

/** Presses Save, and puts the download in a file. */
export async function save(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press("Save")]);
  await download.saveAs(name);
}

/** A parameter's box or menu, with the rest unfolded if need be. */
export async function control(name) {
  const input = page.locator(`#control-${name}`);
  if (!(await input.isVisible())) await page.getByText("More settings").click();
  return input;
}

export async function enter(name, value) {
  const box = await control(name);
  await box.fill(String(value));
  await box.blur();
}

export async function valueOf(name) {
  return Number(await page.inputValue(`#control-${name}`));
}

/** Puts a finger on a slider's far end, and moves it by so many pixels. */
export async function swipe(name, x, y) {
  const slider = page.getByLabel(`${name} slider`);
  await slider.evaluate((it) => it.scrollIntoView({ block: "end" }));
  const box = await slider.boundingBox();
  const touch = await context.newCDPSession(page);
  const at = (share) => [{ x: box.x + 0.9 * box.width + share * x, y: box.y + box.height / 2 + share * y }];
  await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (let step = 1; step <= 10; step++) await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(step / 10) });
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await picture();
}

export async function leave() {
  await browser.close();
  assert.deepEqual(faults, []);
}
