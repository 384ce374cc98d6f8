/* exported runIsf */

function read(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.send();
  return request.responseText;
}

/** The runtime comes as CommonJS modules. It can do without Node's own. */
function require(url) {
  const module = { exports: {} };
  const beside = (path) => (path.startsWith(".") ? require(new URL(path.replace(/(\.js)?$/, ".js"), url)) : {});
  new Function("module", "exports", "require", read(url))(module, module.exports, beside);
  return module.exports;
}

/** Draws in.png of a folder through its out/ledwall.fs. */
async function runIsf(runtime, folder, size, values) {
  const load = async (name) => {
    const image = Object.assign(new Image(), { src: `file://${folder}/${name}` });
    await image.decode();
    return image;
  };
  const { Parser, Renderer } = require(runtime);
  const parser = new Parser();
  parser.parse(read(`file://${folder}/out/ledwall.fs`));

  // The runtime declares what is IMPORTED, and leaves its host to supply that as an input.
  const inputs = { inputImage: await load("in.png"), ...values };
  for (const [name, { PATH }] of Object.entries(parser.imports)) {
    parser.inputs.push({ NAME: name, TYPE: "image" });
    inputs[name] = await load(`out/${PATH}`);
  }
  const canvas = Object.assign(document.createElement("canvas"), size);
  const renderer = new Renderer(canvas.getContext("webgl", { antialias: false, premultipliedAlpha: false }));
  renderer.sourceChanged(parser.fragmentShader, parser.vertexShader, parser);
  if (!renderer.valid) throw renderer.error.message;

  // A host draws before any picture is connected. Here a pass then reads what the others drew a frame
  // ago, so the picture takes a frame for each.
  renderer.draw(canvas);
  for (let frame = 0; frame < parser.passes.length; frame++) {
    for (const [name, value] of Object.entries(inputs)) renderer.setValue(name, value);
    renderer.draw(canvas);
  }
  return canvas;
}
