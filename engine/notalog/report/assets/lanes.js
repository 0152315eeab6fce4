// Under each system, a lane for each line of dynamics, on the system's own scale of time.
const { levels, lines, curves, interpretations, differences } = data.dynamics;
const differencesByLine = lines.map(() => []);
differences.forEach((each, index) => differencesByLine[each.line].push(Object.assign(each, { index })));

// A line keeps one range of loudness through all systems and interpretations, so that heights can be compared.
const ranges = lines.map((_, line) => {
  const heard = interpretations.flatMap((each) => curves[each.curves[line]].points.map(([, value]) => value));
  return [heard.reduce((one, other) => Math.min(one, other), levels.p) - 7, heard.reduce((one, other) => Math.max(one, other), levels.f) + 7];
});

function laneSizes(system) {
  const em = system.box[2] / 95;
  const [height, gap] = lines.length > 5 ? [3.2 * em, 0.7 * em] : [(lines.length > 2 ? 5.2 : 7) * em, 0.9 * em];
  const top = (line) => 1.4 * em + line * (height + gap);
  return { em, height, top, total: top(lines.length) };
}

function drawLanes(system) {
  const sizes = laneSizes(system);
  const box = `${system.box[0]} 0 ${system.box[2]} ${sizes.total}`;
  const numbers = system.bars.map(([, x, label]) => svg("text", { x: x + sizes.em / 4, y: sizes.em }, label));
  const lanes = lines.map((_, line) => lane(system, line, sizes));
  system.lanes.replaceChildren(svg("svg", { viewBox: box, "font-size": sizes.em }, numbers, lanes));
}

function lane(system, line, { em, height, top: topOf }) {
  const top = topOf(line);
  const [softest, loudest] = ranges[line];
  const x = (time) => xAt(system, time).toFixed();
  const y = (value) => +(top + height * Math.min(1, Math.max(0, (loudest - value) / (loudest - softest)))).toFixed();
  const [left, right] = [system.bars[0][1], system.anchors.at(-1)[1]];
  const [usual, curve] = [0, state.interpretation].map((index) => curves[interpretations[index].curves[line]]);
  const ruled = ["p", "f"];
  const grid = system.bars.map(([, at]) => `M${at} ${top}v${height}`).join("")
    + `M${left} ${top}H${right}v${height}H${left}` + ruled.map((name) => `M${left} ${y(levels[name])}H${right}`).join("");
  const trace = (drawn, name) =>
    svg("polyline", { class: name, points: corners(system, drawn.points).map(([time, value]) => `${x(time)},${y(value)}`).join(" ") });
  // A hairpin that ends with the system ends here, and a level that stands there opens the next.
  const ends = curve.limits.filter(([time]) => system.start < time && time <= system.end);
  const marked = curve.levels.filter(([time]) => system.start <= time && systemAt(time) === system);
  return svg("g", { class: "lane" },
    bands(system, line).map(([each, kind]) => svg("rect", {
      class: kind, x: x(each.start) - em / 3, width: x(each.end) - x(each.start) + em / 1.5, y: top, height,
      onclick: () => openDifference(each),
    }, svg("title", {}, each.outcomes[outcomeOf(each)][0]))),
    svg("path", { class: "grid", d: grid }),
    ruled.map((name) => svg("text", { class: "tick", x: left - em / 2, y: y(levels[name]) + em / 4 }, name)),
    svg("text", { class: "name", x: left + em / 3, y: top + em }, lines[line].label),
    ends.map(([time, , low, high]) => limitShape(x(time), low, high, y, em)),
    curve !== usual && trace(usual, "default"),
    trace(curve, "curve"),
    ends.map(([time, value]) => svg("circle", { class: "inferred", cx: x(time), cy: y(value), r: em / 4 })),
    marked.flatMap(([time, value, name, written]) => [
      svg("circle", { class: written ? "written" : "inferred", cx: x(time), cy: y(value), r: em / 4 }),
      svg("text", { class: "level", x: +x(time) + em / 3, y: y(value) + (2 * value > softest + loudest ? 1.1 : -0.5) * em }, written ? name : `[${name}]`),
    ]));
}

// The curve's own corners, and one at each note, since engraved space is not in proportion to time.
function corners(system, points) {
  const { start, end } = system;
  const own = points.slice(bisect(points, ([time]) => time <= start), bisect(points, ([time]) => time < end));
  const taken = new Set(own.map(([time]) => time));
  const notes = system.anchors.filter(([time]) => !taken.has(time)).map(([time]) => [time, interpolate(points, time, time === end)]);
  return [...own, ...notes].sort((one, other) => one[0] - other[0]);
}

function limitShape(x, low, high, y, em) {
  const [open, wing] = [(name) => !Object.hasOwn(levels, name), em / 6];
  const [bottom, top] = [open(low) ? y(-Infinity) - 3 * wing : y(levels[low]), open(high) ? y(Infinity) + 3 * wing : y(levels[high])];
  const arrow = (at, way) => `M${x - wing} ${at}h${2 * wing}l${-wing} ${way * 1.5 * wing}z`;
  const words = [!open(low) && `above ${low}`, !open(high) && `below ${high}`].filter(Boolean).join(" and ");
  return svg("path", { class: "limit", d: `M${x} ${bottom}V${top}${open(low) ? arrow(bottom, 1) : ""}${open(high) ? arrow(top, -1) : ""}` },
    svg("title", {}, words ? `The hairpin ends ${words}` : "The hairpin may end anywhere"));
}

const outcomeOf = (difference) => interpretations[state.interpretation].outcomes[difference.index];

function bands(system, line) {
  const here = (each) => each.start < system.end && (each.end > system.start || each.start === system.start);
  const kind = (each) => `contested${outcomeOf(each) ? " changed" : ""}${each === state.selected ? " selected" : ""}`;
  return differencesByLine[line].filter(here).map((each) => [each, kind(each)]);
}
