// What the score leaves open. Choosing a reading changes the curves or the colours of its passage.
const questions = await unpack(data.questions);
const readingOf = (question) => question.readings[question.chosen];
const letter = (index) => (index >= 26 ? letter(Math.floor(index / 26) - 1) : "") + String.fromCharCode(97 + (index % 26));
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const asked = () => (questions.includes(state.selected) ? state.selected : null);

function openQuestion(question) {
  const spot = { time: question.start, end: question.subject === "form" ? undefined : question.end, part: question.parts[0], parts: question.parts, staff: question.staff };
  showTab("questions");
  select(question, spot);
  question.row.firstChild.setAttribute("aria-current", "true");
  question.row.firstChild.focus({ preventScroll: true });
  question.row.scrollIntoView({ block: "nearest" });
  reveal(spot);
}

function stepQuestion(step) {
  const index = questions.indexOf(state.selected);
  if (questions.length) openQuestion(questions.at(index < 0 ? Math.min(0, step) : (index + step) % questions.length));
}

function choose(question, index) {
  question.chosen = index;
  question.row.querySelectorAll("input")[index].checked = true;
  showChoices();
}

function showChoices() {
  const picks = questions.filter(({ chosen }) => chosen).map(({ number, chosen }) => number + letter(chosen));
  byId("choices").replaceChildren(...(picks.length ? ["To keep these choices: ", html("code", {}, `notalog interpret SCORE --choose ${picks}`)] : []));
  applyReadings(questions.filter(({ chosen }) => chosen));
  redraw();
}

function drawVoices(system) {
  const here = questions.filter((each) => each.subject === "voices" && each.start < system.end && system.start < each.end);
  for (const [id, voice] of here.flatMap((each) => readingOf(each).voices ?? [])) {
    system.music.querySelector(`[data-id="${CSS.escape(id)}"]`)?.setAttribute("class", voice);
  }
}

function readingRow(question, reading, index) {
  const play = html("button", { type: "button", class: "play", "aria-pressed": "false", "aria-label": `Play reading ${letter(index)}`, onclick: () => {
    choose(question, index);
    playSound(reading, play, question.parts);
  } });
  play.disabled = !reading.notes?.length;
  return html("div", { class: "reading" },
    html("label", {}, html("input", { type: "radio", name: `question-${question.number}`, onchange: () => choose(question, index) }),
      html("span", {}, html("b", {}, `${letter(index)} `), capital(reading.summary), reading.reason && html("small", {}, `Recommended: ${reading.reason}`))),
    play);
}

function startQuestions() {
  for (const question of questions) {
    question.row = html("li", {},
      html("button", { type: "button", onclick: () => openQuestion(question) },
        html("span", { class: "number" }, String(question.number)), html("b", {}, question.where), html("span", {}, capital(question.text))),
      html("div", { class: "readings" }, question.readings.map((each, index) => readingRow(question, each, index))));
    question.row.querySelectorAll("input")[question.chosen].checked = true;
    byId("question-list").append(question.row);
  }
  byId("no-questions").hidden = questions.length > 0;
  showChoices();
}
