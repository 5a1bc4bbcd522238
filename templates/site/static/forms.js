// Sends a problem's form without leaving the page. The server writes the whole page, and one region is taken from it.
import { record } from "./progress.js";

const counted = new Set();
let queue = Promise.resolve();
let typing;

export function announce(text) {
  document.getElementById("announcer").textContent = text;
}

async function send(form, button) {
  const body = new URLSearchParams(new FormData(form));
  if (button?.name) body.append(button.name, button.value);
  const response = await fetch(location.href, { method: "POST", body });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!response.ok) throw new Error(page.getElementById("error")?.textContent || "The site could not do that.");
  return page;
}

function complain(region, error) {
  const box = region.querySelector(".failure") ?? document.createElement("p");
  box.className = "box bad failure";
  box.textContent = error instanceof TypeError ? "The site did not answer. Is it still running?" : error.message;
  region.append(box);
  announce(box.textContent);
}

// Only the first try at a part or a step counts, and not once its solution has been seen.
function count(region, step) {
  const outcome = region.querySelector(".verdict")?.dataset.outcome;
  const topic = region.closest("[data-exercise]")?.dataset.exercise;
  if (!topic || counted.has(step) || region.querySelector(".solution")) return;
  if (["right", "wrong", "follows", "shown"].includes(outcome)) {
    counted.add(step);
    record(topic, outcome === "right" || outcome === "follows");
  }
}

// The focus goes to what is new, or to what must be changed.
function settle(old, region, focused) {
  const verdict = region.querySelector(".verdict");
  const news = [...region.querySelectorAll("[data-reveal]")].find(
    (element) => !old.querySelector(`[data-reveal="${element.dataset.reveal}"]`),
  );
  const moved = old.elements?.moves && old.elements.moves.value !== region.elements.moves.value;
  const target = moved
    ? region.querySelector("#now")
    : (news ?? region.querySelector("[data-onward], [aria-invalid=true], :checked[type=radio], .entry input, [data-check]"));
  if (!moved && !news && verdict) announce(verdict.textContent);
  if (target?.matches("div")) target.tabIndex = -1;
  // Someone who has already gone on to another part is left there.
  if (focused) target?.focus({ preventScroll: true });
  (moved || news ? target : verdict)?.scrollIntoView({ block: "nearest" });
}

async function submit(form, id, button) {
  const old = document.getElementById(id);
  const step = `${id} ${form.elements.moves?.value}`;
  old.setAttribute("aria-busy", "true");
  try {
    const region = (await send(form, button)).getElementById(id);
    const focused = old.contains(document.activeElement) || document.activeElement === document.body;
    old.replaceWith(region);
    if (button.matches("[data-check], [value=show]")) count(region, step);
    settle(old, region, focused);
  } catch (error) {
    old.removeAttribute("aria-busy");
    complain(old, error);
  }
}

document.addEventListener("submit", (event) => {
  const region = event.submitter?.closest("[data-swap]");
  if (!region) return;
  event.preventDefault();
  clearTimeout(typing);
  // A second press while the first is on its way would be taken for the next step's.
  if (region.hasAttribute("aria-busy")) return;
  region.setAttribute("aria-busy", "true");
  queue = queue.then(() => submit(event.target, region.id, event.submitter));
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("[data-swap] input")) return;
  event.preventDefault();
  event.target.closest("[data-swap]").querySelector("[data-check]")?.click();
});

// A changed answer has not been checked, and its reading follows the typing.
document.addEventListener("input", ({ target }) => {
  if (!target.matches(".entry input")) return;
  const part = target.closest("[data-swap]");
  part.querySelector(".verdict").replaceChildren();
  part.querySelector("input[value^='check-'][type=hidden]")?.remove();
  target.form.querySelector("input[value=check][type=hidden]")?.remove();
  target.removeAttribute("aria-invalid");
  clearTimeout(typing);
  typing = setTimeout(async () => {
    const typed = target.value;
    const reading = part.querySelector(".reading");
    const page = await send(target.form).catch(() => null);
    if (page && target.value === typed) reading.replaceChildren(...page.getElementById(reading.id).childNodes);
  }, 500);
});
