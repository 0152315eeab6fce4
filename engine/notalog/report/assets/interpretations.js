// The choice of an interpretation, and the passages that it reads in its own way.
function showInterpretation(index) {
  state.interpretation = byId("interpretation").selectedIndex = index;
  byId("readings").querySelectorAll("input")[index].checked = true;
  const listed = index ? differences.filter(outcomeOf) : differences;
  byId("passage-count").textContent = index
    ? `${counted(listed.length, "passage")} read otherwise than by default`
    : listed.length ? `${counted(listed.length, "passage")} open to interpretation` : "";
  byId("passages").replaceChildren(filled(new DocumentFragment(), {}, listed.toSorted((one, other) => one.start - other.start).map(passageRow)));
  if (differences.includes(state.selected)) describeDifference(state.selected);
  else redraw();
}

const placeOf = (difference) => `${lines[difference.line].label}, ${difference.where}`;

function passageRow(difference) {
  const outcome = outcomeOf(difference);
  return html("li", {}, html("button", { type: "button", onclick: () => openDifference(difference) },
    html("b", {}, placeOf(difference)),
    html("code", {}, difference.outcomes[outcome][0]),
    outcome > 0 && html("small", {}, "by default ", html("code", {}, difference.outcomes[0][0]))));
}

function describeDifference(difference) {
  const ways = difference.outcomes.flatMap(([summary, name], outcome) => {
    const drawn = interpretations.findIndex((each) => each.outcomes[difference.index] === outcome);
    const choose = () => {
      showInterpretation(drawn);
      byId("interpretation").focus();
    };
    const source = outcome === outcomeOf(difference) ? `${name} (shown)` : drawn < 0 ? `${name} (not drawn on this page)` : link(name, choose);
    return [html("dt", {}, source), html("dd", {}, html("code", {}, summary))];
  });
  const spot = { time: difference.start, part: lines[difference.line].part, line: difference.line };
  select(difference, spot, placeOf(difference), html("dl", {}, ways));
}

function openDifference(difference) {
  showTab("dynamics");
  describeDifference(difference);
  reveal(state.spot);
}

function readingRow({ name, modules, outcomes }, index) {
  const notes = modules.length ? modules.map(([module, summary]) => `${module}: ${summary}`) : ["Only the repairs that any line needs, and hairpins weighed by their duration."];
  return html("label", {},
    html("input", { type: "radio", name: "reading", onchange: () => showInterpretation(index) }),
    html("span", {}, name),
    html("small", {}, index > 0 && counted(outcomes.filter(Boolean).length, "passage")),
    html("div", {}, notes.map((note) => html("small", {}, note))));
}

function startInterpretations() {
  const [drawn, total] = [interpretations.length, data.dynamics.total];
  byId("reading-count").textContent = drawn < total
    ? `${drawn} of ${total} interpretations are drawn: the simplest that read some passage in a new way.`
    : `${counted(drawn, "interpretation")} of the dynamics.`;
  byId("readings").append(...interpretations.map(readingRow));
  byId("interpretation").append(...interpretations.map(({ name }) => html("option", {}, name)));
  byId("interpretation").disabled = drawn < 2;
  byId("interpretation").addEventListener("change", (event) => showInterpretation(event.target.selectedIndex));
  if (drawn) showInterpretation(0);
}
