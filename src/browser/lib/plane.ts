// A flat Leaflet map: something to pan and zoom, by pointer or keyboard.

// oxlint-disable-next-line no-unassigned-import -- The bundler writes it out beside the script.
import "leaflet/dist/leaflet.css";

import * as L from "leaflet";

import { element } from "./page.ts";

/** `bounds` are in the plane's own units, with y upward. */
export async function plane(container: HTMLElement, bounds: L.LatLngBounds): Promise<L.Map> {
  const styles = element("link", { rel: "stylesheet", href: import.meta.url.replace(/\.js$/, ".css") });
  await new Promise((loaded) => document.head.prepend(Object.assign(styles, { onload: loaded })));
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const map = L.map(container, {
    crs: L.CRS.Simple,
    minZoom: -8,
    maxZoom: 2,
    zoomSnap: 0,
    zoomDelta: 0.5,
    zoomAnimation: !isStill,
    zoomControl: false,
    attributionControl: false,
    scrollWheelZoom: false,
  });
  L.control.zoom({ zoomInTitle: container.dataset.zoomIn, zoomOutTitle: container.dataset.zoomOut }).addTo(map);
  // The wheel scrolls the page until the map has the focus.
  map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
  map.fitBounds(bounds, { animate: false }).setMaxBounds(bounds.pad(0.6));
  return map.setMinZoom(map.getZoom() - 0.5);
}
