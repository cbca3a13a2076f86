// Draws the list of relations as a graph. Choosing a node leaves only its own relations, in both.

import { type SimulationNodeDatum, forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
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
const around = (some: Node[]): L.LatLngBounds => L.latLngBounds(some.flatMap(({ x = 0, y = 0 }): L.LatLngTuple[] => [[y - 70, x - 80], [y + 50, x + 80]]));
const holding = (html: HTMLElement): L.MarkerOptions => ({ icon: L.divIcon({ html, className: "", iconSize: [0, 0] }), keyboard: false });

for (const id of ["graph", "graph-hint"]) part(`#${id}`).hidden = false;
const map = await plane(part("#graph"), around([...nodes.values()]));
const drawn = L.layerGroup().addTo(map);
// From far out, the labels would only cover each other.
map.on("zoomend", () => part("#graph").toggleAttribute("data-far", map.getZoom() < -0.9)).fire("zoomend");

/** A label stands nearer its source, so that two relations between one pair do not cover each other. */
function drawTie({ source, target, row }: (typeof ties)[number]): void {
  const [from, to] = [at(source), at(target)];
  const length = Math.hypot(to.lat - from.lat, to.lng - from.lng) || 1;
  const [down, across] = [(to.lat - from.lat) / length, (to.lng - from.lng) / length];
  const along = (distance: number, aside = 0): L.LatLng => L.latLng(from.lat + down * distance + across * aside, from.lng + across * distance - down * aside);
  const style = { className: "graph-tie", weight: 1, fillOpacity: 1, interactive: false };
  L.polyline([from, to], style).addTo(drawn);
  L.polygon([along(length * 0.76), along(length * 0.76 - 12, 4), along(length * 0.76 - 12, -4)], style).addTo(drawn);
  const label = element("div", { className: "graph-label", ariaHidden: "true" }, part("span", row).textContent ?? "");
  L.marker(along(length * 0.42), { ...holding(label), interactive: false, zIndexOffset: -1000 }).addTo(drawn);
}

function draw(chosen?: Node): void {
  const shown = ties.filter(({ source, target }) => !chosen || source === chosen || target === chosen);
  const ends = [...new Set(shown.flatMap(({ source, target }) => [source, target]))];
  drawn.clearLayers();
  for (const tie of ties) tie.row.hidden = !shown.includes(tie);
  shown.forEach(drawTie);
  for (const node of ends) L.marker(at(node), holding(node.button)).addTo(drawn);
  for (const node of nodes.values()) node.button.ariaPressed = `${node === chosen}`;
  map.fitBounds(around(ends), { maxZoom: 0.3, animate: false });
}

for (const node of nodes.values()) {
  node.button.addEventListener("click", () => {
    draw(node.button.ariaPressed === "true" ? undefined : node);
    node.button.focus({ preventScroll: true });
  });
}
draw();
