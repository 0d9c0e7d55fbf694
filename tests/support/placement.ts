import { createCrowd } from './crowd.ts';
import { vector3 } from './variant.ts';

/** A crowd in the tree with no character, which a layout does not need. */
export function placeCrowd(godot, type, settings = {}, count = 200, parent = godot.root) {
  const placement = godot.create(type, settings);
  return { placement, crowd: godot.add(createCrowd(godot, null, { instance_count: count, placement }), parent) };
}

/** Each instance's three rows, as a scene would store them. */
function listRows(crowd) {
  const rows = [...crowd.get('_instance_rows')].map((value) => Math.round(value * 1e4) / 1e4 + 0);
  return Array.from({ length: rows.length / 12 }, (_, id) => rows.slice(id * 12, id * 12 + 12));
}

/** Columns 0 to 2 are the axes, and 3 is the origin. */
export function listColumns(crowd, column) {
  return listRows(crowd).map((rows) => [rows[column], rows[column + 4], rows[column + 8]]);
}

export const listOrigins = (crowd) => listColumns(crowd, 3);

export function addMarker(godot, parent, position, properties = {}) {
  return godot.add(godot.create('Marker3D', { position: vector3(...position), ...properties }), parent);
}
