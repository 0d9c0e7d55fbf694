// Crowds with a navigation, on manual clocks unless a test says otherwise.
import { bake, createCrowd, MANUAL } from './crowd.ts';
import { originOf, place, toRows, upTo } from './math.ts';
import { arm } from './rigs.ts';

export const STEP = 1 / 15;
const characters = new WeakMap();

export function addNavigation(godot, properties = {}, parent = godot.root) {
  return godot.add(godot.create('GatNavigation3D', { callback_mode_process: MANUAL, ...properties }), parent);
}

/** Arms 2 m tall, in rows of ten, 1 m apart along x and z. They are not in the tree. */
export function createWalkers(godot, count, properties = {}) {
  if (!characters.has(godot)) characters.set(godot, bake(godot, arm(godot)));
  const crowd = createCrowd(godot, characters.get(godot), { instance_count: count, ...properties });
  const rows = upTo(count).flatMap((id) => [...toRows(place([id % 10, 0, Math.floor(id / 10)]))]);
  crowd.set_instance_transforms(new Float32Array(rows));
  return crowd;
}

export const addWalkers = (godot, count, properties, parent) =>
  godot.add(createWalkers(godot, count, properties), parent);

export const positionOf = (crowd, id) => [...originOf(crowd.get_instance_transform(id))];

/** Runs frames until it holds. A step on a worker takes as many frames as it takes. */
export function runUntil(godot, isMet) {
  for (let frames = 0; !isMet(); frames++) {
    if (frames > 20_000) throw new Error(`It never came to: ${isMet}`);
    godot.frames(1);
  }
}
