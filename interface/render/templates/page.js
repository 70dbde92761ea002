"use strict";

const moves = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const nearest = { block: "nearest", inline: "nearest" };

// Scrolls the shape's own box, and leaves the page where it is.
function centre(shape) {
  const box = shape.closest(".scroll");
  const outer = box.getBoundingClientRect();
  const inner = shape.getBoundingClientRect();
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}

// Lets mouse, finger and keyboard move a cursor over a figure. `toWitness` is null if it has none.
function attachReader(panels, cursor, { toPoint, onKey, toWitness }) {
  const reader = panels.parentElement.querySelector(".reader");
  reader.hidden = false;
  cursor.setAttribute("class", "ring cursor screen");
  const point = (event) => {
    const svg = event.target.closest("svg");
    if (svg) toPoint(svg, new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse()));
  };
  // A finger that scrolls ends with pointercancel, and so selects nothing.
  panels.addEventListener("pointerup", point);
  panels.addEventListener("pointermove", (event) => event.pointerType === "mouse" && point(event));
  panels.addEventListener("keydown", (event) => {
    if (event.altKey || event.metaKey || !onKey(event)) return;
    event.preventDefault();
    if (event.key !== "Enter") cursor.scrollIntoView(nearest);
  });
  if (!toWitness) return;
  const jump = () => {
    toWitness();
    panels.focus({ preventScroll: true });
    cursor.scrollIntoView({ block: "nearest", inline: "center" });
  };
  const button = reader.querySelector("button");
  button.hidden = false;
  button.addEventListener("click", jump);
  document.addEventListener("keydown", (event) => {
    const isPlain = !event.ctrlKey && !event.altKey && !event.metaKey && !event.target.matches("select");
    if (isPlain && event.key.toLowerCase() === "w") jump();
  });
  toWitness();
  centre(cursor);
}

function showPairs(panels) {
  const svg = panels.querySelector("svg");
  const map = JSON.parse(panels.dataset.pairs);
  const readout = panels.parentElement.querySelector(".readout");
  const lists = [...panels.parentElement.querySelectorAll("select")];
  const cursor = svg.appendChild(document.createElementNS(svg.namespaceURI, "rect"));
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
    const cell = map.cells[Math.min(row, column)][Math.abs(row - column)];
    const [x, y, count] = Array.isArray(cell) ? cell : [map.keys[row], map.keys[column], cell ?? 0];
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
    lists.forEach((list, index) => (list.selectedIndex = at[index]));
    cursor.setAttribute("x", map.x + column * map.side - 2);
    cursor.setAttribute("y", map.y + (map.strip ? 0 : row * map.side) - 2);
    cursor.setAttribute("width", map.side + 4);
    cursor.setAttribute("height", (map.strip ? map.height : map.side) + 4);
  }

  for (const list of lists) {
    list.append(...map.keys.map((key) => new Option(key)));
    list.addEventListener("change", () => {
      select(lists[0].selectedIndex, lists[1].selectedIndex);
      centre(cursor);
    });
  }
  lists[0].hidden = map.strip;
  attachReader(panels, cursor, {
    toPoint: (within, point) => within === svg && select(Math.floor((point.y - map.y) / map.side), Math.floor((point.x - map.x) / map.side)),
    onKey(event) {
      const move = moves[event.key];
      const stride = event.shiftKey ? 16 : 1;
      if (move) select(...at.map((index, axis) => Math.max(0, Math.min(map.keys.length - 1, index + stride * move[axis]))));
      return move;
    },
    toWitness: () => select(...map.witness.split(" ").map(Number)),
  });
}

function showTips(panels) {
  const readout = panels.parentElement.querySelector(".readout");
  const cursor = document.createElementNS("http://www.w3.org/2000/svg", "rect");
  const spots = [...panels.querySelectorAll("title")].map(({ parentElement: shape, textContent: tip }) => {
    const box = shape.getBBox();
    return { shape, tip, box, svg: shape.ownerSVGElement, x: box.x + box.width / 2, y: box.y + box.height / 2 };
  });
  let at = null;

  function select(spot) {
    if (!spot) return;
    at = spot;
    const covered = spots.filter((other) => other !== spot && other.svg === spot.svg && Math.hypot(other.x - spot.x, other.y - spot.y) < 2);
    readout.textContent = [spot, ...covered.slice(0, 6)].map((each) => each.tip).join("\n");
    const { x, y, width, height } = spot.box;
    for (const [name, value] of Object.entries({ x: x - 2, y: y - 2, width: width + 4, height: height + 4 })) cursor.setAttribute(name, value);
    spot.svg.append(cursor);
  }

  // The spot of a panel with the least finite cost.
  function cheapest(svg, costOf) {
    let [best, least] = [null, Infinity];
    for (const spot of spots) {
      const cost = spot.svg === svg ? costOf(spot) : Infinity;
      if (cost < least) [best, least] = [spot, cost];
    }
    return best;
  }

  function toPoint(svg, point) {
    const reachOfFinger = 24;
    select(cheapest(svg, ({ x, y, box }) => {
      const gap = Math.hypot(Math.max(0, Math.abs(point.x - x) - box.width / 2), Math.max(0, Math.abs(point.y - y) - box.height / 2));
      return gap > reachOfFinger ? Infinity : gap + Math.hypot(point.x - x, point.y - y) / 1000;
    }));
  }

  // Left and right go through all spots in the order of drawing, so that none is out of reach.
  function onKey({ key }) {
    const link = key === "Enter" && at?.shape.closest("a");
    const [down, right] = moves[key] ?? [];
    if (link) link.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
    else if (key === "End") select(spots.at(-1));
    else if (key === "Home" || (moves[key] && !at)) select(spots[0]);
    else if (right) select(spots[spots.indexOf(at) + right]);
    else if (down) select(cheapest(at.svg, ({ x, y }) => ((y - at.y) * down < 2 ? Infinity : Math.abs(y - at.y) + 3 * Math.abs(x - at.x))));
    else return false;
    return true;
  }

  const witness = spots.find((spot) => spot.shape.matches(".witness"));
  attachReader(panels, cursor, { toPoint, onKey, toWitness: witness ? () => select(witness) : null });
}

function stepThrough(stepper) {
  const holder = document.querySelector(".frames");
  const frames = JSON.parse(holder.dataset.frames);
  const figure = holder.querySelector("figure");
  const svg = figure.querySelector("svg");
  const slider = stepper.querySelector("input");
  const shapes = [...svg.querySelectorAll("[data-runs]")].map((shape) => [shape, shape.dataset.runs.split(" ").map((run) => run.split("-").map(Number))]);
  let at = 0;

  function draw(index) {
    const [note, width, height] = frames[index];
    figure.querySelector("figcaption").textContent = note;
    for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}`, "aria-label": note })) svg.setAttribute(name, value);
    if (shapes.length === 0) return;
    const shown = shapes.filter(([, runs]) => runs.some(([first, last]) => first <= index && index <= last));
    svg.replaceChildren(...shown.map(([shape]) => shape));
  }

  function go(where) {
    const wanted = { first: 0, back: at - 1, next: at + 1, last: frames.length - 1, slid: slider.valueAsNumber }[where];
    at = Math.max(0, Math.min(frames.length - 1, wanted));
    draw(at);
    slider.value = at;
    stepper.querySelector("output").textContent = `${at + 1} of ${frames.length}`;
    const place = svg.querySelector(".hit") ?? svg.querySelector(".read");
    if (place) centre(place);
  }

  for (const button of stepper.querySelectorAll("button")) {
    button.addEventListener("click", () => go(button.dataset.go));
  }
  document.addEventListener("keydown", (event) => {
    const where = { ArrowLeft: "back", ArrowRight: "next" }[event.key];
    if (where && !event.altKey && !event.metaKey && !event.target.matches("input, pre")) go(where);
  });
  slider.max = frames.length - 1;
  slider.addEventListener("input", () => go("slid"));
  addEventListener("beforeprint", () => holder.replaceChildren(...frames.map((_, index) => {
    draw(index);
    return figure.cloneNode(true);
  })));
  addEventListener("afterprint", () => {
    holder.replaceChildren(figure);
    go("slid");
  });
  for (const [shape] of shapes) shape.classList.remove("away");
  stepper.hidden = false;
  go("first");
}

function unfoldTo(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  target.closest("details")?.setAttribute("open", "");
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}

function followLinks() {
  let followed = null;
  function follow(hash) {
    followed = hash;
    unfoldTo(hash);
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (!link || event.ctrlKey || event.metaKey) return;
    // In a frame that was given its text, the browser would look for the target in the outer page.
    if (location.protocol === "about:") event.preventDefault();
    follow(link.getAttribute("href"));
  });
  // This comes some time after a click, when the reader may have moved the focus on.
  addEventListener("hashchange", () => location.hash !== followed && follow(location.hash));
  addEventListener("beforeprint", () => {
    const folded = document.querySelectorAll("details:not([open])");
    folded.forEach((details) => (details.open = true));
    addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
  });
  follow(location.hash);
}

document.querySelectorAll(".panels[data-pairs]").forEach(showPairs);
document.querySelectorAll(".panels[tabindex]:not([data-pairs])").forEach(showTips);
document.querySelectorAll(".stepper").forEach(stepThrough);
followLinks();
