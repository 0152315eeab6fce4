// The scripts are joined into one module, in the order that page.py gives.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// Strings among the children become text, so nothing from a score is ever read as markup.
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS(document.querySelector(".glyphs").namespaceURI, tag), attributes, children);
const link = (text, onclick) => html("button", { type: "button", class: "link", onclick }, text);
const action = (text, key, onclick) => html("button", { type: "button", onclick }, `${text} `, html("kbd", {}, key));

function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

// How many items of a sorted list pass a test that holds for the first few.
function bisect(items, before) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (before(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

// The value at a time on a line through [time, value] points; where it jumps, the value before or after.
function interpolate(points, time, before = false) {
  const index = bisect(points, ([at]) => at < time || (!before && at === time));
  if (index === 0 || index === points.length) return points[Math.max(0, index - 1)][1];
  const [[start, first], [end, last]] = [points[index - 1], points[index]];
  return first + ((last - first) * (time - start)) / (end - start);
}

// What the reader has chosen. `selected` is a finding, a question or a place; `spot` is where it lies.
const state = { view: 0, selected: null, spot: null, sounding: null };

function showTab(name) {
  for (const tab of document.querySelectorAll("[role=tab]")) {
    const chosen = tab.getAttribute("aria-controls") === name;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = !chosen;
  }
}

function select(selected, spot, heading, ...content) {
  Object.assign(state, { selected, spot });
  for (const old of document.querySelectorAll("[aria-current]")) old.removeAttribute("aria-current");
  const close = html("button", { type: "button", class: "close", "aria-label": "Close", onclick: () => select() }, "×");
  byId("detail").replaceChildren(...(heading ? [html("h3", {}, heading), ...content.filter(Boolean), close] : []));
  byId("parallel").replaceChildren();
  redraw();
}
