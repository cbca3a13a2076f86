// Draws the list of relations as a graph. Choosing a node leaves only its own relations, in both.

import {
  type SimulationNodeDatum,
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
} from "d3-force";
import * as L from "leaflet";

import { all, element, part } from "./lib/page.ts";
import { plane } from "./lib/plane.ts";

interface Node extends SimulationNodeDatum {
  button: HTMLElement;
}

const nodes = new Map<string | undefined, Node>(all("[data-node]").map((button) => [button.dataset.node, { button }]));
const ties = all("#ties > li").flatMap((row) => {
  const [source, target] = [nodes.get(row.dataset.from), nodes.get(row.dataset.to)];
  return source && target ? [{ source, target, row }] : [];
});
forceSimulation([...nodes.values()])
  .force("ties", forceLink(ties).distance(260))
  .force("apart", forceManyBody().strength(-1300))
  .force("room", forceCollide(105))
  .force("across", forceX().strength(0.05))
  .force("down", forceY().strength(0.12))
  .stop()
  .tick(300);

const at = ({ x = 0, y = 0 }: Node): L.LatLng => L.latLng(y, x);
const around = (some: Node[]): L.LatLngBounds =>
  L.latLngBounds(
    some.flatMap(({ x = 0, y = 0 }): L.LatLngTuple[] => [
      [y - 70, x - 80],
      [y + 50, x + 80],
    ]),
  );
const holding = (html: HTMLElement): L.MarkerOptions => ({
  icon: L.divIcon({ html, className: "", iconSize: [0, 0] }),
  keyboard: false,
});

for (const id of ["graph", "graph-hint"]) part(`#${id}`).hidden = false;
const map = await plane(part("#graph"), around([...nodes.values()]));
const drawn = L.layerGroup().addTo(map);
map.on("zoomend", uncover);

/** A label may stand this far along its line. The best place comes first. */
const STANDS = [0.42, 0.55, 0.32, 0.66, 0.24];

function overlap(one: DOMRect, other: DOMRect): number {
  const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
  return Math.max(0, across) * Math.max(0, Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top));
}

/** A label that would cover an earlier one is hidden until zoomed in on. The list has them all. */
function uncover(): void {
  const taken: DOMRect[] = [];
  const labels = [...all("#graph .graph-node > :last-child"), ...all("#graph .graph-label")].map((label) => ({
    label,
    box: label.getBoundingClientRect(),
  }));
  for (const { label, box } of labels) {
    if (
      !label.toggleAttribute(
        "data-covered",
        taken.some((other) => overlap(box, other) > 0),
      )
    )
      taken.push(box);
  }
}

/** The label goes where it covers least of `taken`, and is then added to `taken`. */
function drawTie({ source, target, row }: (typeof ties)[number], taken: DOMRect[]): void {
  const [from, to] = [at(source), at(target)];
  const length = Math.hypot(to.lat - from.lat, to.lng - from.lng) || 1;
  const [down, across] = [(to.lat - from.lat) / length, (to.lng - from.lng) / length];
  const along = (distance: number, aside = 0): L.LatLng =>
    L.latLng(from.lat + down * distance + across * aside, from.lng + across * distance - down * aside);
  const style = { className: "graph-tie", weight: 1, fillOpacity: 1, interactive: false };
  L.polyline([from, to], { ...style, dashArray: "secret" in row.dataset ? "5 5" : [] }).addTo(drawn);
  L.polygon([along(length * 0.76), along(length * 0.76 - 12, 4), along(length * 0.76 - 12, -4)], style).addTo(drawn);
  const label = element("div", { className: "graph-label", ariaHidden: "true" }, part("span", row).textContent ?? "");
  const marker = L.marker(along(length * 0.42), { ...holding(label), interactive: false, zIndexOffset: -1000 }).addTo(
    drawn,
  );

  const tried = STANDS.map((share) => {
    marker.setLatLng(along(length * share));
    const box = label.getBoundingClientRect();
    return { share, box, covered: taken.reduce((sum, other) => sum + overlap(box, other), 0) };
  });
  const best = tried.reduce((one, other) => (other.covered < one.covered ? other : one));
  marker.setLatLng(along(length * best.share));
  taken.push(best.box);
}

function draw(chosen?: Node): void {
  const shown = ties.filter(({ source, target }) => !chosen || source === chosen || target === chosen);
  const ends = [...new Set(shown.flatMap(({ source, target }) => [source, target]))];
  drawn.clearLayers();
  for (const tie of ties) tie.row.hidden = !shown.includes(tie);
  for (const node of ends) L.marker(at(node), holding(node.button)).addTo(drawn);
  for (const node of nodes.values()) node.button.ariaPressed = `${node === chosen}`;
  map.fitBounds(around(ends), { maxZoom: 0.3, padding: [24, 0], animate: false });
  const taken = ends.map((node) => node.button.getBoundingClientRect());
  for (const tie of shown) drawTie(tie, taken);
  uncover();
}

for (const node of nodes.values()) {
  node.button.addEventListener("click", () => {
    draw(node.button.ariaPressed === "true" ? undefined : node);
    node.button.focus({ preventScroll: true });
  });
}
draw();
