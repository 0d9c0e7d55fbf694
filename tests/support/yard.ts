// A crowd behind a wall, for occlusion culling.
import { expect } from 'vitest';
import { createCrowd } from './crowd.ts';
import { LAYOUT } from './drawn-state.ts';
import { GpuState } from './gpu.ts';
import { place, toRows, turn, upTo } from './math.ts';
import { Stage } from './stage.ts';
import { vector3 } from './variant.ts';

export const INFO = { instances: 0, shadows: 1, poses: 2, memory: 4, cards: 5, points: 6, occluded: 9 };
export const EYE = [0, 1.2, 6];
export const AHEAD = [0, 1.2, 0];
const WALL = { halfWidth: 3, height: 4 };

export const listRanks = (columns, rows, spacing = 2) =>
  upTo(columns * rows).map((id) => [
    ((id % columns) - (columns - 1) / 2) * spacing,
    0,
    -3 - Math.floor(id / columns) * spacing,
  ]);

/** Whether the wall covers all that is within `reach` of a place, seen from EYE. */
export const isBehindWall = ([x, , z], reach) =>
  ((Math.abs(x) + reach) * EYE[2]) / (EYE[2] - z - reach) < WALL.halfWidth;

/** The wall stands across the origin. */
export class Yard {
  constructor(godot, character, origins, properties = {}, size = [200, 120]) {
    this.stage = new Stage(godot, { size }).look(EYE, AHEAD);
    this.stage.camera.fov = 60;
    this.sun = this.stage.addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
    const mesh = godot.create('BoxMesh', { size: vector3(WALL.halfWidth * 2, WALL.height * 2, 0.1) });
    this.wall = this.stage.add(godot.create('MeshInstance3D', { mesh }));
    // A pose that is kept for some frames would differ from that of an instance which has just come into sight.
    const settings = { autoplay: 'walk', animation_lod_interval: 1, impostors_enabled: false, ...properties };
    this.crowd = this.stage.add(createCrowd(godot, character, { instance_count: origins.length, ...settings }));
    const rows = origins.flatMap((origin, id) => toRows(place(origin, turn([0, 1, 0], id * 47))));
    this.crowd.set_instance_transforms(Float32Array.from(rows));
    this.views = [this.stage];
  }
}

/** One yard with occlusion culling and one without, which must always look the same. */
export class TwinYards {
  constructor(godot, character, origins, properties) {
    this.godot = godot;
    // Forward+ leaves it out of the transparent pass, so a late instance's highlights would be a shade sharper.
    godot.singleton('RenderingServer').screen_space_roughness_limiter_set_active(false, 0.25, 0.18);
    [this.on, this.off] = [true, false].map(
      (isOn) => new Yard(godot, character, origins, { ...properties, occlusion_culling_enabled: isOn }),
    );
  }

  change(action) {
    for (const yard of [this.on, this.off]) action(yard);
    return this;
  }

  /** Compares each frame of each view. `action` gets a yard and the frame's number first. */
  run(label, frames, action = () => {}) {
    for (const frame of upTo(frames)) {
      this.change((yard) => {
        action(yard, frame);
        yard.crowd.advance(0.05);
      });
      this.godot.frames(1);
      for (const view of upTo(this.on.views.length)) this.compare(`${label}, frame ${frame}, view ${view}`, view);
    }
    return this;
  }

  compare(label, view) {
    const [on, off] = [this.on, this.off].map((yard) => yard.views[view].picture());
    const differences = on.differences(off, 3);
    if (differences > 0) [on.save('occlusion-on'), off.save('occlusion-off')];
    expect(differences, label).toBe(0);
  }

  /** Takes the wall away for one frame, in which those behind it must be drawn late, and puts it back. */
  expectLateDraw(label, least = 10) {
    this.change((yard) => yard.wall.show()).run(label, 3);
    const withheld = this.countWithheld();
    this.change((yard) => yard.wall.hide()).run(`${label}, no wall`, 1);
    expect(withheld - this.countWithheld(), `${label}: drawn late`).toBeGreaterThanOrEqual(least);
    this.run(`${label}, afterwards`, 1).change((yard) => yard.wall.show());
  }

  /** In the last frame, with no delay. */
  countWithheld() {
    return new GpuState(this.godot, this.on.crowd).counters[LAYOUT.COUNTER_OCCLUDED];
  }
}
