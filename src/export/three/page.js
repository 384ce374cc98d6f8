// The page itself. All above this line is a copy of ledwall.js.

import { OrbitControls } from "three/addons/controls/OrbitControls.js";

const RADIUS = 9;
const HEIGHT = 5;
const HINT = "Drag to look around, and scroll to come close. Drop a picture or a video to show it.";

const message = /** @type {HTMLElement} */ (document.querySelector("p"));
const renderer = new THREE.WebGLRenderer({ antialias: true });
const camera = new THREE.PerspectiveCamera(50, 1, 0.02, 400);
const controls = new OrbitControls(camera, renderer.domElement);
const material = new LedwallMaterial({ side: THREE.DoubleSide });
const wall = new THREE.Mesh(new THREE.CylinderGeometry(), material);

// The floor is dark glass, with a second wall beneath it for a reflection.
const reflection = wall.clone();
reflection.scale.y = -1;
const glass = new THREE.MeshBasicMaterial({ color: 0x07080c, transparent: true, opacity: 0.8 });
const floor = new THREE.Mesh(new THREE.CircleGeometry(300).rotateX(-Math.PI / 2), glass);
const scene = new THREE.Scene().add(wall, reflection, floor);
scene.background = glass.color;
scene.fog = new THREE.Fog(glass.color, 20, 200);

/** Something to show until a file is dropped. */
function greeting() {
  const sign = Object.assign(document.createElement("canvas"), { width: 1280, height: 400 });
  const pen = /** @type {CanvasRenderingContext2D} */ (sign.getContext("2d"));
  const sky = pen.createLinearGradient(0, 0, 1280, 400);
  ["#00b0d0", "#2030d0", "#e02080", "#ffa000"].forEach((colour, index) => sky.addColorStop(index / 3, colour));
  Object.assign(pen, { fillStyle: sky, font: "bold 210px sans-serif", textAlign: "center" });
  pen.fillRect(0, 0, 1280, 400);
  pen.fillStyle = "white";
  pen.fillText("LEDWALL", 640, 275, 1120);
  return sign;
}

/**
 * Bends a wall of the picture's shape around the viewer.
 * @param {THREE.Texture} texture
 * @param {number} aspect
 */
function show(texture, aspect) {
  const arc = Math.min((HEIGHT * aspect) / RADIUS, Math.PI);
  const height = (arc * RADIUS) / aspect;
  const cylinder = new THREE.CylinderGeometry(RADIUS, RADIUS, height, 128, 1, true, Math.PI + arc / 2, -arc);
  if (material.map instanceof THREE.VideoTexture) material.map.image.pause();
  material.map?.dispose();
  wall.geometry.dispose();
  material.map = texture;
  wall.geometry = reflection.geometry = cylinder.translate(0, height / 2 + 0.1, RADIUS);
  message.textContent = HINT;
  stale = true;
}

/** @param {File} file */
async function showFile(file) {
  const src = URL.createObjectURL(file);
  const image = Object.assign(new Image(), { src });
  const video = Object.assign(document.createElement("video"), { muted: true, loop: true, playsInline: true });
  await image.decode().then(
    () => show(Object.assign(new THREE.Texture(image), { needsUpdate: true }), image.width / image.height),
    async () => {
      await Object.assign(video, { src }).play();
      show(new THREE.VideoTexture(video), video.videoWidth / video.videoHeight);
    },
  );
}

function resize() {
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
  stale = true;
}

let stale = true;
addEventListener("resize", resize);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const file = event.dataTransfer?.files[0];
  const complain = () => (message.textContent = `${file?.name} is not a picture or a video that this browser can read.`);
  if (file) showFile(file).catch(complain);
});
controls.addEventListener("change", () => (stale = true));

camera.position.set(-4.6, 1.7, 9.6);
controls.target.set(-0.9, 2, 0);
Object.assign(controls, { maxPolarAngle: 0.52 * Math.PI, minDistance: 0.1, maxDistance: 190 }).update();
document.body.append(renderer.domElement);
resize();
show(new THREE.CanvasTexture(greeting()), 3.2);
renderer.setAnimationLoop(() => {
  if (stale || material.map instanceof THREE.VideoTexture) renderer.render(scene, camera);
  stale = false;
});
