const byId = id => document.getElementById(id);
const slider = byId("slider");
let panels = [];
let timer = null;

function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

// Unlike scrollIntoView, this never moves the page itself.
function reveal(box, cell) {
  const left = cell.offsetLeft - box.scrollLeft;
  if (left < cell.offsetWidth || left > box.clientWidth - 2 * cell.offsetWidth) {
    box.scrollLeft = cell.offsetLeft - box.clientWidth / 2;
  }
}

// Adds a panel for one run, and returns the function that shows it after so many steps.
function addPanel(run) {
  const section = byId("panel").content.firstElementChild.cloneNode(true);
  const part = selector => section.querySelector(selector);
  const row = (selector, cells) => cells.map(cell => add(part(selector), "span", cell));
  part("h2").textContent = run.name;
  row(".offsets", data.text.map((_, i) => i));
  const text = row(".text", data.text);
  const marks = row(".marks", data.text.map(() => ""));
  const pattern = row(".pattern", data.pattern);
  const tables = (run.tables ?? []).map(table => {
    add(section, "h3", table.name);
    const box = add(section, "div");
    box.className = "table";
    return table.cells.map(([key, value]) => {
      const cell = add(box, "div");
      add(cell, "span", key);
      add(cell, "span", value);
      return cell;
    });
  });
  document.querySelector("main").append(section);

  return count => {
    for (const cell of section.querySelectorAll(".good, .bad, .found, .current")) cell.className = "";
    for (const mark of section.querySelectorAll(".marks span:not(:empty)")) mark.textContent = "";
    const done = run.steps.slice(0, count);
    const last = done.at(-1) ?? { window: 0, note: "The window begins at 0.", counts: [0, 0, 0, 0] };
    let underlined = 0;
    for (const step of done) {
      if (step.kind === "match") {
        const end = step.window + pattern.length;
        for (const cell of text.slice(Math.max(step.window, underlined), end)) cell.classList.add("found");
        underlined = end;
      } else if (step.kind !== "shift" && step.window === last.window) {
        const compared = step.kind === "compare";
        marks[step.offset].textContent = (compared ? "≠=" : "✗✓")[step.ok ? 1 : 0];
        for (const cell of compared ? [text[step.offset], pattern[step.offset - step.window]] : [text[step.offset]]) {
          cell.classList.add(step.ok ? "good" : "bad");
          cell.classList.toggle("current", step === last);
        }
      }
    }
    part(".pattern").style.marginLeft = `calc(${last.window} * var(--cell))`;
    part(".note").textContent = last.note + (count >= run.steps.length ? " The search is over." : "");
    section.querySelectorAll("dd").forEach((cell, i) => cell.textContent = last.counts[i]);
    const focus = part(".text .current") ?? text[last.window];
    if (focus) reveal(part(".stage"), focus);
    if (last.entry) {
      const cell = tables[last.entry.table][last.entry.cell];
      cell.className = "current";
      reveal(cell.parentNode, cell);
    }
  };
}

function go(count) {
  slider.value = count;
  byId("position").textContent = `step ${slider.value} of ${slider.max}`;
  for (const show of panels) show(slider.valueAsNumber);
  if (slider.value === slider.max) pause();
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function playOrPause() {
  if (timer !== null) return pause();
  timer = setInterval(() => go(slider.valueAsNumber + 1), 700);
  byId("play").textContent = "Pause";
  go(slider.value === slider.max ? 0 : slider.valueAsNumber + 1);
}

function move(by) {
  pause();
  go(Math.max(slider.valueAsNumber + by, 0));
}

function choose() {
  const runs = ["first", "second"].flatMap(id => data.runs.filter(run => run.name === byId(id).value));
  document.querySelector("main").replaceChildren();
  panels = runs.map(addPanel);
  slider.max = Math.max(...runs.map(run => run.steps.length));
  pause();
  go(0);
}

for (const select of [byId("first"), byId("second")]) {
  for (const run of data.runs) add(select, "option", run.name);
  select.onchange = choose;
}
byId("first").value = data.chosen;
byId("back").onclick = () => move(-1);
byId("next").onclick = () => move(1);
byId("play").onclick = playOrPause;
slider.oninput = () => move(0);
document.onkeydown = event => {
  const by = { ArrowLeft: -1, ArrowRight: 1, Home: -slider.max, End: +slider.max }[event.key];
  // Space belongs to a button or a list that has the focus.
  const plays = event.key === " " && !event.target.matches("button, select");
  if (event.altKey || event.ctrlKey || event.metaKey || (by === undefined && !plays)) return;
  event.preventDefault();
  if (plays) playOrPause();
  else move(by);
};
choose();
