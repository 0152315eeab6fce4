// The list of findings, its filters, and the reason for the one that is chosen.
const rows = [...byId("finding-list").children];
const findings = data.findings.map((each, index) => ({ ...each, row: rows[index], label: String(index + 1) }));
const textOf = (finding, selector) => finding.row.querySelector(selector).textContent;

function openFinding(finding) {
  const reason = [...byId("reasons").children].find((section) => section.dataset.rule === finding.rule);
  showTab("findings");
  select(finding, finding, textOf(finding, "b"), html("p", {}, textOf(finding, ".message")), reason.querySelector("dl").cloneNode(true));
  finding.row.firstChild.setAttribute("aria-current", "true");
  finding.row.firstChild.focus({ preventScroll: true });
  finding.row.scrollIntoView({ block: "nearest" });
  reveal(finding);
}

function filterFindings() {
  const severities = [...byId("filters").querySelectorAll("input:checked")].map((box) => box.value);
  for (const each of findings) each.row.hidden = !severities.includes(each.severity) || !["", each.rule].includes(byId("rule").value);
  setMarks("findings", findings.filter((each) => !each.row.hidden).map((each) => (
    { ...each, item: each, tone: each.severity, title: textOf(each, ".message"), open: () => openFinding(each) })));
}

function stepFinding(step) {
  const shown = findings.filter((each) => !each.row.hidden);
  const index = shown.indexOf(state.selected);
  if (shown.length) openFinding(shown.at(index < 0 ? Math.min(0, step) : (index + step) % shown.length));
}

function startFindings() {
  for (const each of findings) each.row.firstChild.addEventListener("click", () => openFinding(each));
  byId("filters").addEventListener("change", filterFindings);
  byId("rule").hidden = !findings.length;
  filterFindings();
}
