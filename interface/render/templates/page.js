"use strict";

function showPairs(svg) {
  const map = JSON.parse(svg.dataset.pairs);
  const readout = svg.parentElement.querySelector(".readout");
  const cells = new Map(map.cells.map(([row, column, ...rest]) => [`${row} ${column}`, rest]));
  const cursor = svg.appendChild(document.createElementNS(svg.namespaceURI, "rect"));
  cursor.setAttribute("class", "ring screen");
  let at = [0, 0];

  function counted(count) {
    if (map.drawn) return `${Number(count).toLocaleString("en")} of ${Number(map.functions).toLocaleString("en")} drawn`;
    if (count === 0) return "never";
    const share = Number((count / map.functions).toPrecision(3));
    return `${count} of ${map.functions} functions (${share === count / map.functions ? "" : "about "}${share})`;
  }

  function describe(row, column) {
    if (row === column && !map.pooled && !map.strip) return `key ${map.keys[row]} is no pair with itself`;
    const place = `${Math.min(row, column)} ${Math.max(row, column)}`;
    const cell = cells.get(place);
    const [x, y, count] = cell ?? [map.keys[row], map.keys[column], 0];
    const name = map.strip ? `key ${x}` : `keys ${x} and ${y}${map.set > 2 ? ` in their worst set of ${map.set}` : ""}`;
    const pooled = !map.pooled ? "" : cell ? ", the worst in this cell" : ", like all in this cell";
    const known = place === map.witness && map.known ? `; ${map.known}` : "";
    return `${name}: ${counted(count)}${pooled}${known}`;
  }

  function select(row, column) {
    if (map.strip) row = column;
    if (map.keys[row] === undefined || map.keys[column] === undefined) return;
    at = [row, column];
    readout.textContent = describe(row, column);
    cursor.setAttribute("x", map.x + column * map.side);
    cursor.setAttribute("y", map.y + (map.strip ? 0 : row * map.side));
    cursor.setAttribute("width", map.side);
    cursor.setAttribute("height", map.strip ? map.height : map.side);
  }

  svg.addEventListener("pointermove", (event) => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    select(Math.floor((point.y - map.y) / map.side), Math.floor((point.x - map.x) / map.side));
  });
  svg.addEventListener("keydown", (event) => {
    const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    if (!move) return;
    event.preventDefault();
    select(at[0] + move[0], at[1] + move[1]);
  });
}

function stepThrough(stepper) {
  const frames = [...document.querySelectorAll(".frames figure")];
  let at = 0;

  function go(where) {
    const wanted = { first: 0, back: at - 1, next: at + 1, last: frames.length - 1 }[where];
    at = Math.max(0, Math.min(frames.length - 1, wanted));
    frames.forEach((frame, index) => frame.classList.toggle("away", index !== at));
    stepper.querySelector("output").textContent = `${at + 1} of ${frames.length}`;
  }

  for (const button of stepper.querySelectorAll("button")) {
    button.addEventListener("click", () => go(button.dataset.go));
  }
  document.addEventListener("keydown", (event) => {
    const where = { ArrowLeft: "back", ArrowRight: "next" }[event.key];
    if (where && !event.altKey && !event.metaKey) go(where);
  });
  stepper.hidden = false;
  go("first");
}

document.querySelectorAll("svg[data-pairs]").forEach(showPairs);
document.querySelectorAll(".stepper").forEach(stepThrough);
