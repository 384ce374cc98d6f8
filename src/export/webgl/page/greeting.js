/** Something to show until a file is opened: a sunset, with dark, middle and bright tones to work on. */
function greeting() {
  const [width, height, horizon] = [1024, 576, 384];
  const canvas = element("canvas", { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const shade = (/** @type {number} */ top, /** @type {number} */ bottom, /** @type {string[]} */ colours) => {
    pen.fillStyle = pen.createLinearGradient(0, top, 0, bottom);
    for (const [index, colour] of colours.entries()) pen.fillStyle.addColorStop(index / (colours.length - 1), colour);
  };

  shade(0, horizon, ["#0a0c38", "#3a1c86", "#b82a8c", "#ff8a3c"]);
  pen.fillRect(0, 0, width, horizon);
  shade(200, horizon, ["#fffbd0", "#ffd23c", "#ff7a28"]);
  pen.arc(width / 2, 316, 116, 0, 2 * Math.PI);
  pen.fill();

  for (const [range, colour] of ["#6a2c84", "#381c62", "#140e34"].entries()) {
    pen.beginPath();
    for (let x = 0; x <= width; x += 8) {
      const crags = 0.7 + 0.2 * Math.sin(x / 47 + 2 * range) + 0.1 * Math.sin(x / 17 + range);
      pen.lineTo(x, horizon - (190 - 60 * range) * crags * Math.abs((2 * x) / width - 1) ** 0.9);
    }
    pen.lineTo(width, horizon);
    pen.lineTo(0, horizon);
    pen.fillStyle = colour;
    pen.fill();
  }

  shade(horizon, height, ["#8a2a8c", "#1c3c9c", "#087c9c"]);
  pen.fillRect(0, horizon, width, height - horizon);
  shade(horizon, height, ["#ffe070", "#ff6a6080"]);
  for (let y = horizon + 8; y < height; y += 24) {
    const reach = 110 - (y - horizon) / 2.4 + 22 * Math.sin(y);
    pen.fillRect(width / 2 - reach, y, 2 * reach, 8);
  }

  shade(50, 160, ["#ffffff", "#8ce6ff"]);
  Object.assign(pen, { font: "bold 150px sans-serif", textAlign: "center" });
  pen.fillText("LEDWALL", width / 2, 160, 800);
  return still("Sample picture", canvas);
}
