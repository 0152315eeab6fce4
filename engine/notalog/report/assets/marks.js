// Marks on the music. Each layer is a list of { time, part, staff, ids, texts, label, title, tone, item, open }.
const layers = { findings: [], properties: [] };
const PIN = 380;

function setMarks(layer, marks) {
  layers[layer] = marks.sort((one, other) => one.time - other.time);
  redraw();
}

function marksOn(system) {
  const [start, end] = [system === systems[0] ? -1 : system.start, system === systems.at(-1) ? Infinity : system.end];
  return Object.values(layers).flatMap((marks) =>
    marks.slice(bisect(marks, (mark) => mark.time < start), bisect(marks, (mark) => mark.time < end)));
}

function drawMarks(system) {
  const marks = marksOn(system);
  const drawn = new Map();
  if (marks.length) for (const node of system.music.querySelectorAll("[data-id]")) drawn.set(node.dataset.id, node);
  const free = new Map();
  const shapes = marks.map((mark) => markShape(system, mark, drawn, free));
  system.music.querySelector(".overlay").replaceChildren(...spotShape(system), ...shapes);
}

// A halo round each sign concerned, or over the staff where there is none, and a pin above.
function markShape(system, mark, drawn, free) {
  const [top, bottom] = extent(system, mark.part, mark.staff);
  const x = xAt(system, mark.time);
  const signs = (mark.ids ?? []).map((id) => drawn.get(id)).filter(Boolean);
  const texts = (mark.texts ?? []).flatMap(([staff, time]) => textsAt(system, data.parts[mark.part].first + staff - 1, time));
  const boxes = [...new Set([...signs, ...texts])].map(boxOf).filter((box) => box.width);
  const halos = (boxes.length ? boxes : [{ x: x - 90, y: top, width: 180, height: bottom - top }]).map((box) =>
    svg("rect", { class: "halo", x: box.x - 80, y: box.y - 80, width: box.width + 160, height: box.height + 160, rx: 130 }));
  const width = Math.max(PIN, 130 + 165 * mark.label.length);
  // Beside the place, because high notes and the dynamics of the staff above stand right over it.
  const left = Math.max(x - 200 - width, free.get(top) ?? -Infinity);
  free.set(top, left + width);
  const y = top - PIN - 30;
  const selected = mark.item === state.selected ? " selected" : "";
  return svg("g", { class: `mark ${mark.tone}${selected}`, onclick: mark.open },
    svg("title", {}, mark.title),
    halos,
    svg("rect", { class: "pin", x: left, y, width, height: PIN, rx: PIN / 2 }),
    svg("text", { x: left + width / 2, y: y + 285 }, mark.label));
}

// Verovio drops the ids of dynamics and words, so they are found by where they start.
function textsAt(system, staff, time) {
  const near = (node) => systemAt(time) === system && Math.abs(node.getBBox().x + 200 - xAt(system, time)) < 280;
  return [...system.music.querySelectorAll(`[data-staff~="${staff}"]`)].filter(near);
}

// A head without its stem and lyric; anything else whole.
const boxOf = (sign) => (sign.querySelector(".notehead") ?? sign).getBBox();

// The bar of the selected place.
function spotShape(system) {
  if (!state.spot || systemAt(state.spot.time) !== system) return [];
  const index = Math.max(0, bisect(system.bars, ([start]) => start <= state.spot.time) - 1);
  const [left, right] = [system.bars[index][1], system.bars[index + 1]?.[1] ?? system.anchors.at(-1)[1]];
  const [top, bottom] = extent(system, state.spot.part, state.spot.staff);
  return [svg("rect", { class: "spot", x: left, y: top - 180, width: right - left, height: bottom - top + 360 })];
}
