// Wide tables and formulae on a narrow screen, and moving about a table from the keyboard.
const SMALLEST = 0.75;
const main = document.querySelector("main");
const overflows = (element) => element.scrollWidth > element.clientWidth;

// What is a little too wide is set smaller. The rest scrolls, and only then does the keyboard need to stop at it.
function fit() {
  const wide = [...main.querySelectorAll(".sheet .wide:not(:has(img, input))")];
  for (const element of wide) element.style.removeProperty("--fit");
  const shares = wide.map((element) => (overflows(element) ? (element.clientWidth - 8) / element.scrollWidth : 1));
  wide.forEach((element, place) => element.style.setProperty("--fit", Math.max(SMALLEST, shares[place])));
  for (const element of main.querySelectorAll(".sheet :is(.wide, p:has(math), li:has(math))")) {
    if (overflows(element)) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  }
}

fit();
window.addEventListener("resize", fit);
document.fonts.addEventListener("loadingdone", fit);
main.addEventListener("load", fit, true);
new MutationObserver(fit).observe(main, { childList: true, subtree: true });

document.addEventListener("keydown", (event) => {
  const cell = event.target.matches("td input") && event.target.closest("td");
  if (!cell || !["ArrowUp", "ArrowDown"].includes(event.key)) return;
  event.preventDefault();
  const column = [...cell.closest("table").querySelectorAll("td input")].filter(
    (input) => input.closest("td").offsetLeft === cell.offsetLeft,
  );
  const next = column[column.indexOf(event.target) + (event.key === "ArrowUp" ? -1 : 1)];
  next?.focus();
  next?.select();
});
