// Playing one reading. Each note is a filtered wave, brighter when it is louder, so no samples are needed.
let playing = null;

function stopSound() {
  if (!playing) return;
  playing.timers.forEach(clearTimeout);
  playing.context.close();
  playing.button.setAttribute("aria-pressed", "false");
  playing = state.sounding = null;
  redraw();
}

function playSound({ notes, bars }, button, parts) {
  const again = playing?.button === button;
  stopSound();
  if (again) return;
  const context = new AudioContext();
  const output = new GainNode(context, { gain: 0.5 / Math.sqrt(mostAtOnce(notes)) });
  output.connect(context.destination);
  const begin = context.currentTime + 0.1;
  const voices = [...new Set(notes.map((note) => note[5]))].sort();
  for (const note of notes) strike(context, output, begin, note, voices);
  const later = (seconds, act) => setTimeout(act, 1000 * (seconds + 0.1));
  const follow = (time) => {
    reveal(state.sounding = { time, part: parts[0], parts });
    redraw();
  };
  const end = notes.reduce((last, [start, length]) => Math.max(last, start + length), 0);
  playing = { context, button, timers: [...bars.map(([second, time]) => later(second, () => follow(time))), later(end + 0.3, stopSound)] };
  button.setAttribute("aria-pressed", "true");
}

// By pitch and time only, so that all readings of a question share one scale of loudness.
const mostAtOnce = (notes) => notes.reduce((most, [time]) =>
  Math.max(most, notes.filter(([start, length]) => start <= time && time < start + length).length), 1);

// Where the question is about voices, they sound from left to right, and the first stands out.
function strike(context, output, begin, [start, length, key, velocity, lastVelocity, voice], voices) {
  const [from, until, place] = [begin + start, begin + start + Math.max(0.04, length - 0.02), voices.indexOf(voice)];
  const frequency = 440 * 2 ** ((key - 69) / 12);
  const gainOf = (loudness) => (loudness / 127) ** 2 * (place ? 0.45 : 1);
  const wave = new OscillatorNode(context, { type: place ? "triangle" : "sawtooth", frequency: Math.min(frequency, 12000) });
  const filter = new BiquadFilterNode(context, { frequency: Math.min(12000, 300 + frequency * (1 + velocity / 40)) });
  const level = new GainNode(context, { gain: 0 });
  const pan = new StereoPannerNode(context, { pan: voices.length > 1 ? 0.8 - (1.6 * place) / (voices.length - 1) : 0 });
  level.gain.setValueAtTime(0, from).linearRampToValueAtTime(gainOf(velocity), from + 0.012)
    .linearRampToValueAtTime(0.7 * gainOf(lastVelocity), until).linearRampToValueAtTime(0, until + 0.06);
  wave.connect(filter).connect(level).connect(pan).connect(output);
  wave.start(from);
  wave.stop(until + 0.06);
}
