// Replays the steps in `data`, which page.go has recorded. Each panel shows one algorithm.

const byId = id => document.getElementById(id);
const slider = byId("slider");
const millisecondsPerStep = 700;
let panels = []; // for each panel, the function that redraws it
let timer = null; // set while the steps are playing

// Appends a new element to parent, and returns it.
function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

// Scrolls box sideways to show cell. Unlike scrollIntoView, this never moves the page itself.
function reveal(box, cell) {
  const left = cell.offsetLeft - box.scrollLeft;
  if (left < cell.offsetWidth || left > box.clientWidth - 2 * cell.offsetWidth) {
    box.scrollLeft = cell.offsetLeft - box.clientWidth / 2;
  }
}

// Adds a panel for one run, and returns a function that draws its state after `count` steps.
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

  function clear() {
    for (const cell of section.querySelectorAll(".good, .bad, .found, .current")) cell.className = "";
    for (const mark of section.querySelectorAll(".marks span:not(:empty)")) mark.textContent = "";
  }

  function underlineMatches(steps) {
    let underlinedTo = 0; // so that overlapping matches do not visit a cell twice
    for (const step of steps.filter(step => step.kind === "match")) {
      const start = Math.max(step.window, underlinedTo);
      underlinedTo = step.window + pattern.length;
      for (const cell of text.slice(start, underlinedTo)) cell.classList.add("found");
    }
  }

  // Shows the result of a step that reads the text: a comparison or a look-up.
  function markRead(step, isCurrent) {
    const cells = [text[step.offset]];
    if (step.kind === "compare") {
      cells.push(pattern[step.offset - step.window]);
      marks[step.offset].textContent = step.ok ? "=" : "≠";
    } else {
      marks[step.offset].textContent = step.ok ? "✓" : "✗";
    }
    for (const cell of cells) {
      cell.classList.add(step.ok ? "good" : "bad");
      cell.classList.toggle("current", isCurrent);
    }
  }

  return count => {
    const done = run.steps.slice(0, count);
    const last = done.at(-1) ?? { window: 0, note: "The window begins at 0.", counts: [0, 0, 0, 0] };
    clear();
    underlineMatches(done);
    for (const step of done) {
      const isRead = step.kind !== "match" && step.kind !== "shift";
      if (isRead && step.window === last.window) markRead(step, step === last);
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

// Shows every panel after `count` steps.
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
  timer = setInterval(() => go(slider.valueAsNumber + 1), millisecondsPerStep);
  byId("play").textContent = "Pause";
  go(slider.value === slider.max ? 0 : slider.valueAsNumber + 1);
}

function move(by) {
  pause();
  go(Math.max(slider.valueAsNumber + by, 0));
}

// Rebuilds the panels for the algorithms that are selected.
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
  const hasModifier = event.altKey || event.ctrlKey || event.metaKey;
  const isOurKey = plays || by !== undefined;
  if (hasModifier || !isOurKey) return;
  event.preventDefault();
  if (plays) playOrPause();
  else move(by);
};
choose();
