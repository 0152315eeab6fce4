// Marks on the music. Each layer is a list of { time, part, staff, ids, texts, label, title, tone, item, open }.
const layers = { findings: [], properties: [] };
const PIN = 380;

function setMarks(layer, marks) {
  layers[layer] = marks.sort((one, other) => one.time - other.time);
  redraw();
}

function marksOn(system) {
  const near = (marks) => marks.slice(bisect(marks, ({ time }) => time < system.start), bisect(marks, ({ time }) => time <= system.end));
  return Object.values(layers).flatMap(near).filter(({ time, part }) => systemAt(time, part) === system);
}

function drawMarks(system) {
  const marks = marksOn(system);
  const drawn = new Map();
  if (marks.length) for (const node of system.music.querySelectorAll("[data-id]")) drawn.set(node.dataset.id, node);
  const halos = marks.map((mark) => halosOf(system, mark, drawn));
  const taken = marks.length ? [...(system.obstacles ??= obstaclesOf(system)), ...halos.flat()] : [];
  const shapes = marks.map((mark, index) => markShape(system, mark, halos[index], taken));
  const bars = [...barShapes(system, state.spot, "spot"), ...barShapes(system, state.sounding, "sounding")];
  system.music.querySelector(".overlay").replaceChildren(...bars, ...shapes);
}

// One round each sign concerned. Where there is none, one on each staff concerned, at the beat.
function halosOf(system, mark, drawn) {
  const x = xAt(system, mark.time);
  const signs = (mark.ids ?? []).map((id) => drawn.get(id)).filter(Boolean);
  const texts = (mark.texts ?? []).flatMap(([staff, time]) => textsAt(system, system.parts[mark.part][0] + staff - 1, time));
  const boxes = [...new Set([...signs, ...texts])].map(boxOf).filter((box) => box.width);
  const plain = () => stavesOf(system, mark.part, mark.staff).map(([top, bottom]) => ({ x: x - 90, y: top, width: 180, height: bottom - top }));
  return (boxes.length ? boxes : plain()).map((box) => ({ x: box.x - 70, y: box.y - 70, width: box.width + 140, height: box.height + 140 }));
}

// Whatever a pin must not cover: signs, words, beams and stems.
function obstaclesOf(system) {
  const engraving = system.music.firstChild;
  const { a: scale, e: left, f: top } = engraving.getScreenCTM();
  const measured = (node) => {
    const { x, y, width, height } = node.getBoundingClientRect();
    return { x: (x - left) / scale, y: (y - top) / scale, width: width / scale, height: height / scale, line: node.tagName === "path" };
  };
  return [...engraving.querySelectorAll("use, text, polygon, polyline, ellipse, path")]
    .filter((node) => !node.closest(".overlay")).map(measured).filter((box) => !box.line || box.width < 600);
}

const overlap = (one, other) =>
  one.x < other.x + other.width && other.x < one.x + one.width && one.y < other.y + other.height && other.y < one.y + one.height;

// The free place nearest to the halo, off the lines of every staff. Above the system there always is one.
function pinFor(system, halo, [top, bottom], width, taken) {
  const [x, y] = [halo.x + Math.min(halo.width, 600) / 2 - width / 2, halo.y + halo.height / 2 - PIN / 2];
  const staves = Object.values(system.staves).map(([from, to]) => ({ x: -1e6, y: from - 20, width: 2e6, height: to - from + 40 }));
  const near = [...staves, ...taken.filter((box) => box.x < x + width + 900 && x - 900 < box.x + box.width)];
  const free = (box) => !near.some((other) => overlap(box, other));
  const heights = [0, 1, 2, 3, 4, 5].flatMap((step) => [top - PIN - 40 - 150 * step, bottom + 40 + 150 * step]);
  const cost = (box) => Math.hypot(box.x - x, box.y - y) + (box.y > top ? 250 : 0);
  const places = heights.flatMap((at) => [0, -300, 300, -600, 600].map((aside) => ({ x: x + aside, y: at, width, height: PIN })));
  const pin = places.sort((one, other) => cost(one) - cost(other)).find(free) ?? { x, y: top - PIN, width, height: PIN };
  while (!free(pin)) pin.y -= 100;
  taken.push(pin);
  return pin;
}

function markShape(system, mark, halos, taken) {
  const [halo] = halos;
  const pin = pinFor(system, halo, stavesOf(system, mark.part, mark.staff)[0], Math.max(PIN, 130 + 165 * mark.label.length), taken);
  const within = (value, low, size) => Math.max(low, Math.min(value, low + size));
  const [x, y] = [pin.x + pin.width / 2, pin.y + PIN / 2];
  const selected = mark.item === state.selected ? " selected" : "";
  return svg("g", { class: `mark ${mark.tone}${selected}`, onclick: mark.open },
    svg("title", {}, mark.title),
    halos.map((box) => svg("rect", { class: "halo", ...box, rx: 130 })),
    svg("line", { x1: x, y1: y, x2: within(x, halo.x, halo.width), y2: within(y, halo.y, halo.height) }),
    svg("rect", { class: "pin", ...pin, rx: PIN / 2 }),
    svg("text", { x, y: pin.y + 285 }, mark.label));
}

// Verovio drops the ids of dynamics and words, so they are found by where they start.
function textsAt(system, staff, time) {
  const near = (node) => systemAt(time) === system && Math.abs(node.getBBox().x + 200 - xAt(system, time)) < 280;
  return [...system.music.querySelectorAll(`[data-staff~="${staff}"]`)].filter(near);
}

// A head without its stem and lyric; anything else whole. The box of a music font's text is far taller than its ink.
function boxOf(sign) {
  const { x, y, width, height } = (sign.querySelector(".notehead") ?? sign).getBBox();
  const line = sign.matches("[data-staff]") && sign.querySelector("text")?.y.baseVal[0]?.value;
  return line && height > 600 && !sign.querySelector("tspan[y]") ? { x, y: line - 340, width, height: 460 } : { x, y, width, height };
}

// The bar of a place, or its bars up to its `end`, in its part or `parts`.
function barShapes(system, spot, name) {
  const last = spot && Math.max(spot.time, (spot.end ?? 0) - 1);
  if (!spot || !(systemAt(spot.time) === system || (spot.time < system.start && system.start <= last))) return [];
  const [first, next] = [spot.time, last].map((time) => bisect(system.bars, ([start]) => start <= time));
  const [left, right] = [system.bars[Math.max(0, first - 1)][1], system.bars[next]?.[1] ?? system.anchors.at(-1)[1]];
  return (spot.parts ?? [spot.part]).filter((part) => part === undefined || part in system.parts).map((part) => {
    const [top, bottom] = extent(system, part, spot.staff);
    return svg("rect", { class: name, x: left, y: top - 180, width: right - left, height: bottom - top + 360 });
  });
}
