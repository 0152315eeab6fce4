// The check boxes. What implies what comes with the data; this only follows it through.
const { families, implications } = data.properties;
const PLACES_LISTED = 8;
const ticked = new Set();

// All that the chosen properties imply, each with the chosen ones that it rests on.
function consequences(chosen) {
  const held = new Map([...chosen].map((name) => [name, [name]]));
  for (let size = 0; size < held.size; ) {
    size = held.size;
    for (const { given, then } of implications.filter((each) => applies(each, held))) {
      for (const name of then) if (!held.has(name)) held.set(name, grounds(given, held));
    }
  }
  return held;
}

const applies = ({ given }, held) => given.every((name) => held.has(name));
const grounds = (names, held) => [...new Set(names.flatMap((name) => held.get(name)))];

// Each set of properties that hold together and cannot.
const contradictions = (held) => implications.filter((each) => applies(each, held))
  .flatMap(({ given, never }) => never.filter((name) => held.has(name)).map((name) => [...given, name]));

function toggle(name, on) {
  if (on) ticked.add(name);
  // Clearing a box clears whatever would tick it again.
  for (let held; !on && (held = consequences(ticked)).has(name); ) held.get(name).forEach((each) => ticked.delete(each));
  showProperties();
}

function showBox({ name, alias, box }, held, clashes) {
  const supposed = consequences([...ticked, name]);
  const against = held.has(name) || clashes.length ? [] : grounds(contradictions(supposed)[0] ?? [], supposed).filter((each) => each !== name);
  const implied = held.has(name) && !ticked.has(name);
  const contradictory = clashes.some((clash) => clash.includes(name) || grounds(clash, held).includes(name));
  box.className = contradictory ? "contradictory" : implied ? "implied" : against.length ? "excluded" : "";
  box.querySelector("input").checked = held.has(name);
  box.querySelector("small").textContent = implied ? `implied by ${held.get(name).join(", ")}`
    : against.length ? `excluded by ${against.join(", ")}` : alias === name ? "" : alias.replaceAll("-", " ");
}

// Why a line or staff has a property or not, and the marks for the places that decide it.
function judged(subject, property) {
  const value = subject.values[property.name];
  const verb = value ? "shows" : "breaks";
  const marks = (subject.places[property.name] ?? []).map(([time, where]) => {
    const title = `This place ${verb} ${property.name}.`;
    const mark = { time, where, title, part: subject.part, staff: subject.staff, label: value ? "✓" : "✕", tone: value ? "holds" : "breaks" };
    mark.open = () => {
      select(mark, mark, `${subject.label}, ${where}`, html("p", {}, title), html("p", {}, `${property.name}: ${property.summary}`));
      reveal(mark);
    };
    return Object.assign(mark, { item: mark });
  });
  const words = value === null ? `${property.name} has no value here` : `${value ? "has" : "lacks"} ${property.name}`;
  const more = marks.length > PLACES_LISTED && `and ${marks.length - PLACES_LISTED} more`;
  const note = (!value || marks.length > 0) && html("p", {}, words, marks.length > 0 && ": ", marks.slice(0, PLACES_LISTED).map((mark) => link(mark.where, mark.open)), more);
  return { holds: Boolean(value), marks, note };
}

function showFamily(family, held, clashes) {
  const boxes = family.properties.filter((each) => each.box);
  boxes.forEach((each) => showBox(each, held, clashes));
  const own = clashes.filter((clash) => boxes.some(({ name }) => clash.includes(name)));
  family.alert.textContent = [...new Set(own.map((clash) => `No line can have ${grounds(clash, held).join(" and ")} at once.`))].join(" ");
  const wanted = boxes.filter(({ name }) => held.has(name));
  const results = family.subjects.map((subject) => wanted.map((property) => judged(subject, property)));
  const passing = results.map((each) => each.every(({ holds }) => holds));
  const numbers = (subject) => family.properties.filter(({ name, number }) => number && subject.values[name] !== null)
    .map(({ name }) => ` · ${name} ${subject.values[name]}`).join("");
  family.verdicts.replaceChildren(...family.subjects.map((subject, index) =>
    html("div", { class: `verdict ${wanted.length ? (passing[index] ? "holds" : "breaks") : ""}` },
      html("b", {}, wanted.length > 0 && (passing[index] ? "✓ " : "✕ "), subject.label),
      html("small", {}, numbers(subject)),
      results[index].map(({ note }) => note))));
  family.tally.textContent = wanted.length ? `${passing.filter(Boolean).length} of ${passing.length} with all that is ticked` : "";
  return results.flat().flatMap(({ marks }) => marks);
}

function showProperties() {
  const held = consequences(ticked);
  const clashes = contradictions(held);
  setMarks("properties", families.flatMap((family) => showFamily(family, held, clashes)));
}

function startProperties() {
  for (const family of families) {
    for (const property of family.properties.filter(({ number }) => !number)) {
      const having = family.subjects.filter(({ values }) => values[property.name]).length;
      property.box = html("label", { title: property.summary },
        html("input", { type: "checkbox", value: property.name, onchange: (event) => toggle(property.name, event.target.checked) }),
        html("div", {}, html("span", {}, property.name), " ", html("em", {}, `${having}/${family.subjects.length}`)),
        html("small"));
    }
    Object.assign(family, { alert: html("p", { class: "alert", role: "alert" }), tally: html("h3", { "aria-live": "polite" }), verdicts: html("div") });
    byId("families").append(html("fieldset", {}, html("legend", {}, family.title),
      html("div", { class: "boxes" }, family.properties.map(({ box }) => box)),
      html("div", { class: "outcome" }, family.alert, family.tally, family.verdicts)));
  }
  showProperties();
}
