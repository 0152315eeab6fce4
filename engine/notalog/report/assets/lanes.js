// Under each system, lanes for the lines of dynamics, on the system's own scale of time.
const { levels, lines } = data.dynamics;

// Each line's curve with the chosen readings in their passages. It keeps one range of loudness through all systems.
function applyReadings(answered) {
  for (const line of lines) {
    const patches = (reading) => (reading.curves ?? []).filter(([id]) => id === line.id).map(([, curve]) => curve);
    line.shown = answered.map(readingOf).flatMap(patches).reduce(patched, line.curve);
    line.questions = questions.filter((each) => patches(each.readings[0]).length);
    const heard = [line.curve, ...line.questions.flatMap((each) => each.readings.flatMap(patches))].flatMap(({ points }) => points.map(([, value]) => value));
    line.range = [heard.reduce((one, other) => Math.min(one, other), levels.p), heard.reduce((one, other) => Math.max(one, other), levels.f)];
  }
}

function patched(curve, patch) {
  const [[start], [end]] = [patch.points[0], patch.points.at(-1)];
  const [before, after] = [curve.points.filter(([time]) => time < start), curve.points.filter(([time]) => time > end)];
  return {
    points: [...before, [start, interpolate(curve.points, start, true)], ...patch.points, [end, interpolate(curve.points, end)], ...after],
    levels: [...curve.levels.filter(([time]) => time < start || time >= end), ...patch.levels],
    limits: [...curve.limits.filter(([time]) => time <= start || time > end), ...patch.limits],
  };
}

// A hairpin that ends with the system ends here, and a level that stands there opens the next.
const inSystem = (system, curve) => ({
  points: corners(system, curve.points),
  ends: curve.limits.filter(([time]) => system.start < time && time <= system.end),
  marked: curve.levels.filter(([time]) => system.start <= time && time < system.end),
});

// Folded lanes open for the question in hand. Lines that are alike throughout a system share a lane.
function drawLanes(system) {
  const question = asked();
  const concerned = (line) => line.questions.includes(question) && question.start < system.end && system.start < question.end;
  const wanted = lines.filter((line) => line.part in system.parts && (byId("show-curves").checked || concerned(line)));
  const alike = [...Map.groupBy(wanted, (line) => JSON.stringify([inSystem(system, line.shown), inSystem(system, line.curve).points])).values()];
  const em = system.box[2] / 90;
  const [height, gap] = [(alike.length > 3 ? 3.4 : 5) * em, 1.7 * em];
  const lanes = alike.map((group, index) => lane(system, group, { em, height, top: gap + index * (height + gap) }));
  const box = `${system.box[0]} 0 ${system.box[2]} ${alike.length * (height + gap) + em / 2}`;
  system.lanes.classList.toggle("asked", !byId("show-curves").checked);
  system.lanes.replaceChildren(...(lanes.length ? [svg("svg", { viewBox: box, "font-size": em }, lanes)] : []));
}

function lane(system, group, { em, height, top }) {
  const [softest, loudest] = [Math.min(...group.map(({ range }) => range[0])) - 7, Math.max(...group.map(({ range }) => range[1])) + 7];
  const x = (time) => xAt(system, time).toFixed();
  const y = (value) => +(top + height * Math.min(1, Math.max(0, (loudest - value) / (loudest - softest)))).toFixed();
  const [left, right] = [system.bars[0][1], system.anchors.at(-1)[1]];
  const [usual, { points, ends, marked }] = [inSystem(system, group[0].curve), inSystem(system, group[0].shown)];
  const open = [...new Set(group.flatMap((line) => line.questions))].filter((each) => each.start < system.end && system.start < each.end);
  const ruled = ["p", "f"];
  const grid = system.bars.map(([, at]) => `M${at} ${top}v${height}`).join("")
    + `M${left} ${top}H${right}v${height}H${left}` + ruled.map((name) => `M${left} ${y(levels[name])}H${right}`).join("");
  const trace = (drawn, name) => svg("polyline", { class: name, points: drawn.map(([time, value]) => `${x(time)},${y(value)}`).join(" ") });
  return svg("g", { class: "lane" },
    open.map((each) => svg("rect", {
      class: `contested${each.chosen ? " changed" : ""}${each === state.selected ? " selected" : ""}`,
      x: x(each.start), width: x(each.end) - x(each.start), y: top, height, onclick: () => openQuestion(each),
    }, svg("title", {}, capital(each.text)))),
    svg("path", { class: "grid", d: grid }),
    ruled.map((name) => svg("text", { class: "tick", x: left - em / 2, y: y(levels[name]) + em / 4 }, name)),
    svg("text", { class: "name", x: left, y: top - em / 3 }, group.map(({ label }) => label).join(", ")),
    ends.map(([time, , low, high]) => limitShape(x(time), low, high, y, em)),
    open.some(({ chosen }) => chosen) && trace(usual.points, "default"),
    trace(points, "curve"),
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
