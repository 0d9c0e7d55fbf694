// Crowds of people in the engine, with what it takes to measure and film them.

import { Film } from '../support/film.ts';
import { place, toRows } from '../support/math.ts';
import { addNavigation, addWalkers } from '../support/walkers.ts';
import { addMap, makeRandom } from './maps.ts';

/** Evenly, but in no pattern. Gives [x, z] for each. */
export function scatter(count, [left, top, right, bottom], seed = 1) {
  const random = makeRandom(seed);
  const columns = Math.max(1, Math.round(Math.sqrt((count * (right - left)) / (bottom - top))));
  const rows = Math.ceil(count / columns);
  const places = Array.from({ length: columns * rows }, (_, index) => [
    left + (((index % columns) + 0.2 + random() * 0.6) * (right - left)) / columns,
    top + ((Math.floor(index / columns) + 0.2 + random() * 0.6) * (bottom - top)) / rows,
    random(),
  ]);
  return places
    .sort((a, b) => a[2] - b[2])
    .slice(0, count)
    .map(([x, z]) => [x, z]);
}

/** The share whose centre is within one and a half radii of another's. */
export function findShareCrushed(people, radius = 0.25) {
  const sorted = people.toSorted((a, b) => a.x - b.x);
  const crushed = new Set();
  for (const [index, one] of sorted.entries())
    for (let next = index + 1; next < sorted.length && sorted[next].x - one.x < 1.5 * radius; next++)
      if (Math.hypot(sorted[next].x - one.x, sorted[next].z - one.z) < 1.5 * radius) crushed.add(index).add(next);
  return crushed.size / people.length;
}

export class Throng {
  crowds = [];
  seconds = 0;
  radius = 0.25;

  /** With no map, they walk on the plane. `box` is what a film shows. */
  constructor(godot, map, box = null) {
    if (map) addMap(godot, map);
    Object.assign(this, { godot, box, navigation: addNavigation(godot) });
  }

  /** Takes [x, z] for each, and the locomotion's properties. */
  add(places, properties = {}) {
    const { godot, navigation } = this;
    const locomotion = godot.create('GatLocomotion', properties);
    const crowd = addWalkers(godot, places.length, { navigation, locomotion });
    crowd.set_instance_transforms(new Float32Array(places.flatMap(([x, z]) => [...toRows(place([x, 0, z]))])));
    this.radius = properties.radius ?? this.radius;
    this.crowds.push(crowd);
    return crowd;
  }

  /** By crowd and id: { id, x, z, vx, vz }. */
  look() {
    return this.crowds.map((crowd) => {
      const all = crowd.select_all();
      const [places, velocities] = [all.get_positions(), all.get_velocities()];
      return Array.from({ length: places.length / 3 }, (_, id) => ({
        id,
        x: places[id * 3],
        z: places[id * 3 + 2],
        vx: velocities[id * 3],
        vz: velocities[id * 3 + 2],
      }));
    });
  }

  /** Looks after each `interval`, and stops early if `watch` returns true. Returns the last look. */
  run(seconds, interval, filmName = null, watch = (_crowds) => false) {
    const looks = [];
    try {
      for (let left = Math.round(seconds / interval); left > 0; left--) {
        this.navigation.advance(interval);
        this.seconds = Math.round((this.seconds + interval) * 1000) / 1000;
        looks.push(this.look());
        if (watch(looks.at(-1)) === true) break;
      }
    } finally {
      if (filmName) this.#film(looks, filmName);
    }
    return looks.at(-1);
  }

  #film(looks, name) {
    const isWide = this.box[2] - this.box[0] > 3 * (this.box[3] - this.box[1]);
    const film = new Film(null, this.box, { radius: this.radius, width: isWide ? 800 : 400 });
    for (let frame = 0; frame < 12; frame++) film.draw(looks[Math.floor((frame * (looks.length - 1)) / 11)].entries());
    film.save(`movement-${name}`, isWide ? 2 : 4);
  }
}
