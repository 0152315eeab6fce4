// The systems of the chosen view. A long score's are drawn only while they are near the screen.
const ALWAYS_DRAWN_BYTES = 2e6;
const unpacked = new Map();
let systems = [];
let watcher = null;

async function showView(index) {
  const view = data.views[index];
  state.view = byId("style").selectedIndex = index;
  if (!unpacked.has(view)) unpacked.set(view, await unpack(view.packed));
  if (state.view !== index) return;
  const top = byId("score").getBoundingClientRect().top;
  const reading = byId("score").scrollTop && systems.find((each) => each.node.getBoundingClientRect().bottom > top + 80);
  const drawings = unpacked.get(view);
  systems = view.systems.map((layout, number) => placeholder(layout, drawings[number]));
  systems.forEach((each, number) => each.node.classList.toggle("after-gap", number > 0 && systems[number - 1].end < each.start));
  byId("systems").replaceChildren(...systems.map((system) => system.node));
  byId("systems").dataset.view = view.name;
  watcher?.disconnect();
  if (drawings.reduce((sum, each) => sum + each.length, 0) < ALWAYS_DRAWN_BYTES) systems.forEach(mount);
  else watch();
  if (state.spot) reveal(state.spot);
  else if (reading) systemAt(reading.start)?.node.scrollIntoView();
}

function placeholder(layout, drawing) {
  const [music, lanes] = [html("div", { class: "music" }), html("div", { class: "lanes" })];
  const label = `Bars ${layout.bars[0][2]} to ${layout.bars.at(-1)[2]}`;
  const node = html("div", { class: "system", role: "img", "aria-label": label }, music, lanes);
  const system = { ...layout, drawing, node, music, lanes, start: layout.anchors[0][0], end: layout.anchors.at(-1)[0] };
  music.style.aspectRatio = `${layout.box[2]} / ${layout.box[3]}`;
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
  system.obstacles = null;
}

function draw(system) {
  drawVoices(system);
  drawMarks(system);
  drawLanes(system);
}

const redraw = () => systems.filter((system) => system.music.firstChild).forEach(draw);
const xAt = (system, time) => interpolate(system.anchors, time);

// Nothing if the page leaves out that bar or part. The final barline belongs to the last system.
function systemAt(time, part) {
  const system = systems[Math.max(0, bisect(systems, (each) => each.start <= time) - 1)];
  return system && system.start <= time && (time < system.end || (time === system.end && time === data.end)) && (part === undefined || part in system.parts) ? system : undefined;
}

// The top and bottom of a staff, or of each staff of a part, or of each of the system.
function stavesOf(system, part, staff) {
  const [first, count] = system.parts[part] ?? [1, Infinity];
  const wanted = (number) => (staff ? number === first + staff - 1 : first <= number && number < first + count);
  const all = Object.entries(system.staves);
  const own = all.filter(([number]) => wanted(+number));
  return (own.length ? own : all.length ? all : [[0, [0, 0]]]).map(([, edges]) => edges);
}

function extent(system, part, staff) {
  const staves = stavesOf(system, part, staff);
  return [staves[0][0], staves.at(-1)[1]];
}

// Scrolls to a place: to its whole system if there is room, else to its staff.
function reveal({ time, part, staff }) {
  const system = systemAt(time, part);
  if (!system) return;
  mount(system);
  const [frame, whole, music] = [byId("score"), system.node, system.music].map((node) => node.getBoundingClientRect());
  const scale = music.width / system.box[2];
  const x = music.left + (xAt(system, time) - system.box[0]) * scale;
  const [top, bottom] = extent(system, part, staff).map((y) => music.top + (y - system.box[1]) * scale);
  if (whole.height <= frame.height) {
    if (whole.top < frame.top || whole.bottom > frame.bottom) byId("score").scrollTop += whole.top - frame.top - (frame.height - whole.height) / 3;
  } else if (top < frame.top + 60 || bottom > frame.bottom - 60 - (asked() ? frame.height / 2 : 0)) {
    byId("score").scrollTop += Math.min(top - frame.top - 70, asked() ? Infinity : (top + bottom - frame.top - frame.bottom) / 2);
  }
  if (x < frame.left || x > frame.right - 40) byId("score").scrollLeft += x - frame.left - frame.width / 2;
}
