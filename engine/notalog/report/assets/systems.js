// The systems of the chosen view. A long score's are drawn only while they are near the screen.
const ALWAYS_DRAWN_BYTES = 2e6;
const unpacked = new Map();
let systems = [];
let watcher = null;

async function unpack(view) {
  const bytes = Uint8Array.from(atob(view.packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function showView(index) {
  const view = data.views[index];
  state.view = byId("style").selectedIndex = index;
  if (!unpacked.has(view)) unpacked.set(view, await unpack(view));
  if (state.view !== index) return;
  const top = byId("score").getBoundingClientRect().top;
  const reading = byId("score").scrollTop && systems.find((each) => each.node.getBoundingClientRect().bottom > top + 80);
  const drawings = unpacked.get(view);
  systems = view.systems.map((layout, number) => placeholder(layout, drawings[number]));
  byId("systems").replaceChildren(...systems.map((system) => system.node));
  byId("systems").dataset.view = view.name;
  watcher?.disconnect();
  if (drawings.reduce((sum, each) => sum + each.length, 0) < ALWAYS_DRAWN_BYTES) systems.forEach(mount);
  else watch();
  if (state.spot) reveal(state.spot);
  else if (reading) systemAt(reading.start).node.scrollIntoView();
}

function placeholder(layout, drawing) {
  const [music, lanes] = [html("div", { class: "music" }), html("div", { class: "lanes" })];
  const label = `Bars ${layout.bars[0][2]} to ${layout.bars.at(-1)[2]}`;
  const node = html("div", { class: "system", role: "img", "aria-label": label }, music, lanes);
  const system = { ...layout, drawing, node, music, lanes, start: layout.anchors[0][0], end: layout.anchors.at(-1)[0] };
  music.style.aspectRatio = `${layout.box[2]} / ${layout.box[3]}`;
  lanes.style.aspectRatio = `${layout.box[2]} / ${laneSizes(system).total}`;
  return system;
}

function watch() {
  const byNode = new Map(systems.map((system) => [system.node, system]));
  const update = (entry) => (entry.isIntersecting ? mount : unmount)(byNode.get(entry.target));
  watcher = new IntersectionObserver((entries) => entries.forEach(update), { root: byId("score"), rootMargin: "150% 0px" });
  systems.forEach((system) => watcher.observe(system.node));
}

function mount(system) {
  if (system.music.firstChild) return;
  system.music.innerHTML = system.drawing; // Rebuilt by svg.py from a list of what is allowed.
  system.music.firstChild.append(svg("g", { class: "overlay" }));
  draw(system);
}

function unmount(system) {
  system.music.replaceChildren();
  system.lanes.replaceChildren();
}

function draw(system) {
  drawMarks(system);
  drawLanes(system);
}

const redraw = () => systems.filter((system) => system.music.firstChild).forEach(draw);
const systemAt = (time) => systems[Math.max(0, bisect(systems, (system) => system.start <= time) - 1)];
const xAt = (system, time) => interpolate(system.anchors, time);

// The top and bottom of a staff, or of all the staves of a part, or of the system.
function extent(system, part, staff) {
  const { first, staves } = data.parts[part] ?? {};
  const all = Object.values(system.staves);
  const top = system.staves[first + (staff ?? 1) - 1] ?? all[0] ?? [0, 0];
  const bottom = system.staves[first + (staff ?? staves) - 1] ?? all.at(-1) ?? top;
  return [top[0], bottom[1]];
}

// Scrolls to a place, unless it is well in sight.
function reveal({ time, part, staff, line }) {
  const system = systemAt(time);
  mount(system);
  const [frame, music] = [byId("score").getBoundingClientRect(), system.music.getBoundingClientRect()];
  const scale = music.width / system.box[2];
  const inLane = line !== undefined && byId("show-curves").checked;
  const depth = inLane ? system.box[3] + laneSizes(system).top(line) : extent(system, part, staff)[0] - system.box[1];
  const [x, y] = [music.left + (xAt(system, time) - system.box[0]) * scale, music.top + depth * scale];
  if (y < frame.top + 60 || y > frame.bottom - 140) byId("score").scrollTop += y - frame.top - frame.height * (inLane ? 0.6 : 0.35);
  if (x < frame.left || x > frame.right - 40) byId("score").scrollLeft += x - frame.left - frame.width / 2;
}
