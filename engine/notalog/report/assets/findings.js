// The list of findings: stepping through it, settling each, and the passage that speaks for a suspicion.
const rows = [...byId("finding-list").querySelectorAll("li")];
const findings = data.findings.map((each, index) => ({ ...each, index, row: rows[index] }));
const parallels = await unpack(data.parallels);
const textOf = (finding, selector) => finding.row.querySelector(selector).textContent;
const inSight = () => findings.filter(({ row }) => row.closest("details").open && !row.closest("details").hidden);
const current = () => (findings.includes(state.selected) ? state.selected : null);
const settledLast = [];

function openFinding(finding, place = finding.places[0]) {
  const rule = [...byId("reasons").children].find((section) => section.dataset.rule === finding.rule);
  const verdict = verdictOf(finding);
  const reason = html("input", { id: "reason", placeholder: "Reason (optional)", "aria-label": "Reason", autocomplete: "off", value: verdict?.reason ?? "" });
  const dismiss = (event) => {
    event.preventDefault();
    settle("dismissed");
  };
  showTab("findings");
  select(finding, place, `${finding.index + 1}. ${textOf(finding, "b")}`,
    html("p", {}, textOf(finding, ".message")),
    finding.suggestion && html("p", {}, html("b", {}, "Suggestion: "), finding.suggestion),
    finding.evidence.length > (parallels[finding.index] ? 1 : 0) && html("p", { class: "hint" }, `Compare ${finding.evidence.join("; ")}.`),
    finding.places.length > 1 && html("p", { class: "places" }, "Bars ", finding.places.map((each) => link(each.bar, () => openFinding(finding, each)))),
    !systemAt(place.time, place.part) && html("p", { class: "extent" }, "This place is not engraved. Run notalog report with --whole, or with ", html("code", {}, `--bars ${place.bar}`), "."),
    html("form", { class: "actions", onsubmit: dismiss },
      verdict ? action("Reopen", "u", reopen) : action("Tick off", "x", () => settle("ticked")),
      html("button", { type: "submit" }, "Dismiss ", html("kbd", {}, "d")), reason),
    html("details", {}, html("summary", {}, "About ", html("code", {}, finding.rule)), rule.querySelector("dl").cloneNode(true)));
  showParallel(parallels[finding.index] ?? []);
  finding.row.closest("details").open = true;
  finding.row.firstChild.setAttribute("aria-current", "true");
  finding.row.firstChild.focus({ preventScroll: true });
  finding.row.scrollIntoView({ block: "nearest" });
  reveal(place);
}

function showParallel(sides) {
  byId("parallel").replaceChildren(...sides.map(([caption, drawing], index) => {
    const picture = html("div");
    picture.innerHTML = drawing; // Rebuilt by svg.py from a list of what is allowed.
    const figure = html("figure", {}, html("figcaption", {}, html("b", {}, index ? "Compare: " : "Here: "), caption), picture);
    figure.style.flexGrow = picture.firstChild.viewBox?.baseVal.width ?? 1; // So that the sides have one scale.
    return figure;
  }));
}

// Then on to the next that is still open.
function settle(status) {
  const finding = current();
  if (!finding) return;
  setVerdict(finding, { status, reason: byId("reason").value.trim() });
  settledLast.push(finding);
  showFindings();
  const open = inSight().filter((each) => !verdictOf(each));
  openFinding(open.find(({ index }) => index > finding.index) ?? open[0] ?? finding);
}

// The finding in hand if it is settled, else the one that was settled last.
function reopen() {
  const finding = current() && verdictOf(current()) ? current() : settledLast.findLast(verdictOf);
  if (!finding) return;
  setVerdict(finding, undefined);
  showFindings();
  openFinding(finding);
}

function showFindings() {
  const severities = [...byId("filters").querySelectorAll("input:checked")].map((box) => box.value);
  for (const group of byId("finding-list").children) group.hidden = !severities.includes(group.dataset.severity);
  for (const each of findings) {
    const { status = "", reason } = verdictOf(each) ?? {};
    if (each.row.className === status && !status) continue;
    each.row.className = status;
    each.row.querySelector("em")?.remove();
    if (status) each.row.firstChild.append(html("em", {}, status === "ticked" ? "Ticked off" : "Dismissed", reason && `: ${reason}`));
  }
  const settled = findings.filter(verdictOf).length;
  byId("progress").textContent = `${settled.toLocaleString("en")} of ${findings.length.toLocaleString("en")} settled`;
  byId("unstored").hidden = storable;
  setMarks("findings", inSight().flatMap((each) => each.places.map((place) => ({
    ...place, item: each, label: String(each.index + 1), tone: verdictOf(each) ? "settled" : each.tone,
    title: textOf(each, ".message"), open: () => openFinding(each, place),
  }))));
}

function stepFinding(step) {
  const shown = inSight();
  const index = shown.indexOf(state.selected);
  if (shown.length) openFinding(shown.at(index < 0 ? Math.min(0, step) : (index + step) % shown.length));
}

function startFindings() {
  for (const each of findings) each.row.firstChild.addEventListener("click", () => openFinding(each));
  for (const group of byId("finding-list").children) group.addEventListener("toggle", showFindings);
  byId("filters").addEventListener("change", showFindings);
  byId("export").addEventListener("click", exportBaseline);
  byId("desk").hidden = !findings.length;
  loadVerdicts();
  showFindings();
}
