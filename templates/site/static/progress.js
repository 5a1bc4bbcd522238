// What the student got right and wrong, kept in this browser and nowhere else.
const KEY = "orsheets";

export function load() {
  try {
    return { topics: {}, shortcuts: true, ...JSON.parse(localStorage.getItem(KEY)) };
  } catch {
    return { topics: {}, shortcuts: true };
  }
}

export function save(changes) {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...load(), ...changes }));
  } catch {
    // Storage is off or full. The site works without it.
  }
}

// `missing` is the share of wrong answers, with the recent ones counting most.
export function record(topic, right) {
  const { topics } = load();
  const old = topics[topic] ?? { right: 0, tried: 0, missing: 0.25 };
  topics[topic] = { right: old.right + right, tried: old.tried + 1, missing: 0.7 * old.missing + 0.3 * !right };
  save({ topics });
}

// A topic that always goes wrong is seven times as likely as one that never does.
export function pick(names) {
  const { topics } = load();
  const weights = names.map((name) => 1 + 6 * (topics[name]?.missing ?? 0.25));
  let left = Math.random() * weights.reduce((sum, weight) => sum + weight, 0);
  return names.find((name, place) => (left -= weights[place]) < 0) ?? names[0];
}
