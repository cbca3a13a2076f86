// Makes a picture and its list of pins into a map to pan and zoom. In a form, pins can be placed and dragged.

import * as L from "leaflet";

import { addRow, all, part } from "./lib/page.ts";
import { plane } from "./lib/plane.ts";

const container = part("#map");
const list = part("#pins");
const picture = part<HTMLImageElement>("img", container);
await picture.decode();
const { naturalWidth: width, naturalHeight: height } = picture;
const bounds = L.latLngBounds([0, 0], [-height, width]);
Object.assign(container.style, {
  aspectRatio: `${width} / ${height}`,
  maxHeight: "editable" in list.dataset ? "50vh" : "85vh",
  minHeight: "16rem",
  width: "100%",
});
picture.remove();
const map = await plane(container, bounds);
L.imageOverlay(picture.src, bounds, { alt: picture.alt }).addTo(map);

const field = (row: HTMLElement, name: string): HTMLInputElement => part(`[name="pins.${name}"]`, row);
const place = (x?: string, y?: string): L.LatLng =>
  L.latLng((-(Number(y) || 0) * height) / 100, ((Number(x) || 0) * width) / 100);

function pin(row: HTMLElement, at: L.LatLng, options: L.MarkerOptions): L.Marker {
  const icon = L.divIcon({ className: "map-pin", html: `${all("li", list).indexOf(row) + 1}`, iconSize: [26, 26] });
  return L.marker(at, { icon, ...options }).addTo(map);
}

function show(row: HTMLElement): void {
  const popup = document.createElement("div");
  popup.append(...[...row.childNodes].map((node) => node.cloneNode(true)));
  pin(row, place(row.dataset.x, row.dataset.y), { title: row.firstElementChild?.textContent ?? "" }).bindPopup(popup, {
    closeButton: false,
  });
}

function write(row: HTMLElement, { lat, lng }: L.LatLng): void {
  for (const [name, share] of [
    ["x", lng / width],
    ["y", -lat / height],
  ] as const) {
    field(row, name).value = (100 * Math.min(1, Math.max(0, share))).toFixed(1);
    field(row, name).dispatchEvent(new Event("input", { bubbles: true }));
  }
}

const markers = new Map<HTMLElement, L.Marker>();

/** Keeps a row's marker where the row says, and a blank row at the end of the list. */
function follow(row: HTMLElement): void {
  const [x, y, title] = ["x", "y", "label"].map((name) => field(row, name).value);
  if ((x || y || title) && !row.nextElementSibling) addRow(list);
  markers.get(row)?.remove();
  if (!(x || y) || row.querySelector("[type=checkbox]:checked")) return;
  const marker = pin(row, place(x, y), { draggable: true, title });
  // Leaflet is still using the marker when it says that the drag has ended, and writing replaces it.
  markers.set(
    row,
    marker.on({
      dragend: () => setTimeout(write, 0, row, marker.getLatLng()),
      click: () => field(row, "label").focus(),
    }),
  );
}

/** A click places the first pin that has no place yet. */
function add({ latlng }: L.LeafletMouseEvent): void {
  const row =
    all("li", list).find((one) => !field(one, "x").value && !field(one, "y").value) ?? part("li:last-child", list);
  write(row, latlng);
  field(row, "label").focus();
}

if ("editable" in list.dataset) {
  all("li", list).forEach(follow);
  list.addEventListener("input", ({ target }) => follow((target as Element).closest("li") ?? list));
  map.on("click", add);
} else all("li", list).forEach(show);
