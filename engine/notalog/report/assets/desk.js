// What the reader has ticked off or dismissed. It is kept in the browser by each place's key, and exported as a baseline.
const STORE = `notalog-1:${data.file}:${document.title}`;
const TICKED_REASON = "ticked off on the report page";
let verdicts = new Map();
let storable = true;

function loadVerdicts() {
  try {
    if (storable) verdicts = new Map(JSON.parse(localStorage.getItem(STORE) ?? "[]"));
  } catch {
    storable = false;
  }
}

// A run is settled only while all its places are.
function verdictOf({ entries }) {
  return entries.every(({ key }) => verdicts.get(key)) ? verdicts.get(entries[0].key) : undefined;
}

function setVerdict({ entries }, verdict) {
  loadVerdicts(); // The page may be open in another tab too.
  for (const { key } of entries) verdict ? verdicts.set(key, verdict) : verdicts.delete(key);
  try {
    localStorage.setItem(STORE, JSON.stringify([...verdicts]));
  } catch {
    storable = false;
  }
}

function exportBaseline() {
  const settled = data.findings.flatMap(({ entries }) => entries).flatMap((entry) => {
    const { status, reason } = verdicts.get(entry.key) ?? {};
    if (status === "ticked") return byId("export-ticked").checked ? [{ ...entry, reason: reason || TICKED_REASON }] : [];
    return status ? [{ ...entry, ...(reason && { reason }) }] : [];
  });
  const text = JSON.stringify({ ...data.baseline, accepted: [...data.baseline.accepted, ...settled] }, null, 1);
  const download = `${data.file.replace(/\.\w+$/, "") || "score"}-baseline.json`;
  html("a", { href: URL.createObjectURL(new Blob([text, "\n"], { type: "application/json" })), download }).click();
  byId("exported").replaceChildren("Use it with ", html("code", {}, `check --baseline ${download}`),
    ", or add it to the project's baseline with ", html("code", {}, "--accept"), " in place of ", html("code", {}, "--baseline"), ".");
}
