"use strict";
const stories = [...document.querySelectorAll(".story")];
let active = stories[0];

function show(story, index) {
  const steps = [...story.querySelectorAll("nav button")];
  if (!steps[index]) return;
  steps.forEach((step, i) => step.setAttribute("aria-current", i === index));
  story.querySelectorAll("section").forEach((section, i) => (section.hidden = i !== index));
  const list = story.querySelector("nav");
  list.scrollTop = steps[index].offsetTop - list.clientHeight / 2;
}

function isInSight(story) {
  const box = story.getBoundingClientRect();
  return story.closest("details").open && box.bottom > 0 && box.top < innerHeight;
}

for (const story of stories) {
  const steps = story.querySelectorAll("nav button");
  steps.forEach((step, i) => step.addEventListener("click", () => show(story, i)));
  for (const event of ["pointerdown", "focusin"]) story.closest("details").addEventListener(event, () => (active = story));
  show(story, steps.length - 1);
}

document.addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  const isSliding = event.target.matches("input") && (event.key === "ArrowLeft" || event.key === "ArrowRight");
  const story = [active, ...stories].find((one) => one && isInSight(one));
  if (!by || !story || isSliding || event.altKey) return;
  event.preventDefault();
  const steps = [...story.querySelectorAll("nav button")];
  const index = steps.findIndex((step) => step.getAttribute("aria-current") === "true") + by;
  show(story, index);
  steps[index]?.focus({ preventScroll: true });
});

for (const wipe of document.querySelectorAll(".wipe"))
  wipe.addEventListener("input", (event) => wipe.style.setProperty("--at", event.target.value + "%"));

for (const map of document.querySelectorAll(".map")) {
  map.addEventListener("pointerover", (event) => {
    const page = event.target.closest("[data-page]")?.dataset.page;
    map.classList.toggle("pointed", page !== undefined);
    for (const way of map.querySelectorAll(".way")) way.classList.toggle("chosen", way.dataset.from === page);
  });
}
