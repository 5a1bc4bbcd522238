// Shortcuts, scores and revision. Every page also works without this.
import "./tables.js";
import { announce } from "./forms.js";
import { load, pick, save } from "./progress.js";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const shortcuts = document.getElementById("shortcuts");
const revision = document.getElementById("revision");

function showScores() {
  const { topics } = load();
  for (const score of all("[data-score]")) {
    const topic = topics[score.dataset.score];
    score.textContent = topic ? `${topic.right} of ${topic.tried} right` : "";
  }
}

function withPick(address) {
  const topics = address.searchParams.getAll("topic");
  if (topics.length) address.searchParams.set("pick", pick(topics));
  return address;
}

document.addEventListener("keydown", (event) => {
  const typing = event.target.matches("input:not([type=radio], [type=checkbox]), textarea, select");
  if (typing && event.key === "Escape") event.target.blur();
  if (typing || !shortcuts.checked || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  all("[data-key]").find((link) => link.dataset.key === event.key.toLowerCase())?.click();
});

document.addEventListener("click", ({ target }) => {
  const next = target.closest("[data-revise]");
  if (next) next.href = withPick(new URL(next.href));
  if (target.matches("[data-tick]")) {
    const boxes = all("input", target.closest("fieldset"));
    const wanted = boxes.some((box) => !box.checked);
    for (const box of boxes) box.checked = wanted;
  }
});

revision?.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new FormData(revision);
  save({ revising: fields.getAll("topic") });
  location.assign(withPick(new URL(`${revision.action}?${new URLSearchParams(fields)}`)));
});

if (revision && !revision.querySelector("[name=topic]:checked")) {
  for (const box of all("[name=topic]", revision)) box.checked = load().revising?.includes(box.value) ?? false;
}

document.getElementById("forget").addEventListener("click", () => {
  save({ topics: {}, revising: [] });
  showScores();
  announce("Your progress is forgotten.");
});

shortcuts.checked = load().shortcuts;
shortcuts.addEventListener("change", () => save({ shortcuts: shortcuts.checked }));
for (const element of all(".scripted")) element.hidden = false;
window.addEventListener("pageshow", showScores);
showScores();
