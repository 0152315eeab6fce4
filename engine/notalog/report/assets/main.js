// The controls that belong to no panel, and the start.
function goToBar(event) {
  event.preventDefault();
  const bars = systems.flatMap((system) => system.bars).filter(([, , label]) => label === byId("bar").value.trim());
  byId("bar").setAttribute("aria-invalid", !bars.length);
  if (!bars.length) return;
  // Labels repeat from one movement to the next, so asking again goes on to the next of that name.
  const [time] = bars.find(([start]) => start > state.spot?.time) ?? bars[0];
  select(null, { time });
  reveal(state.spot);
}

const turned = (index, step, items) => (index + step + items.length) % items.length;
const ARROWS = { ArrowDown: "j", ArrowUp: "k" };
const KEYS = new Map(Object.entries({
  j: () => stepFinding(1),
  k: () => stepFinding(-1),
  x: () => settle("ticked"),
  d: () => settle("dismissed"),
  r: () => byId("reason")?.focus(),
  u: reopen,
  i: () => stepQuestion(1),
  I: () => stepQuestion(-1),
  p: () => asked()?.row.querySelectorAll(".play")[asked().chosen].click(),
  l: () => byId("show-curves").click(),
  s: () => showView(turned(state.view, 1, data.views)),
  S: () => showView(turned(state.view, -1, data.views)),
  g: () => byId("bar").select(),
  Escape: () => (playing ? stopSound() : select()),
}));

function onKey(event) {
  const typing = event.target.matches("#bar, #reason, select");
  const key = (event.target.matches("#finding-list button") && ARROWS[event.key]) || event.key;
  if (typing && key === "Escape") byId("score").focus();
  if (typing || event.ctrlKey || event.metaKey || event.altKey || !KEYS.has(key)) return;
  event.preventDefault();
  KEYS.get(key)();
}

function startTabs() {
  const tabs = [...document.querySelectorAll("[role=tab]")];
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => showTab(tab.getAttribute("aria-controls")));
    tab.addEventListener("keydown", ({ key }) => {
      const next = tabs[turned(index, { ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0, tabs)];
      if (next === tab) return;
      next.click();
      next.focus();
    });
  });
  showTab("findings");
}

byId("style").append(...data.views.map(({ name, summary }) => html("option", { title: summary }, name)));
byId("style").disabled = data.views.length < 2;
byId("style").addEventListener("change", (event) => showView(event.target.selectedIndex));
byId("show-voices").addEventListener("change", (event) => byId("score").classList.toggle("coloured", event.target.checked));
byId("show-curves").addEventListener("change", () => {
  redraw();
  if (state.spot) reveal(state.spot);
});
byId("go").addEventListener("submit", goToBar);
document.addEventListener("keydown", onKey);
window.addEventListener("beforeprint", () => {
  watcher?.disconnect();
  systems.forEach(mount);
});
window.addEventListener("afterprint", () => watcher && watch());
startTabs();
startFindings();
startQuestions();
startProperties();
await showView(0);
const firstOpen = findings.find((each) => !verdictOf(each));
if (firstOpen) openFinding(firstOpen);
