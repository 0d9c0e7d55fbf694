// Far crowds, and how their pictures compare.
import { expect } from 'vitest';
import { createCrowd } from './crowd.ts';
import { place, seededRandom, toRows, turn, upTo } from './math.ts';
import { Stage } from './stage.ts';

export const INFO = { instances: 0, shadows: 1, poses: 2, memory: 4, cards: 5, points: 6, atlas: 7, pending: 8 };
const ORTHOGONAL = 1;
/** Counts come back about three frames late. */
const SETTLED_FRAMES = 6;

/** Draws until the crowd has every sheet that it wants. */
export function settle(godot, crowd) {
  for (let frames = 0, quiet = 0; quiet < SETTLED_FRAMES; frames++) {
    expect(frames, 'frames until no impostor is pending').toBeLessThan(5000);
    godot.frames(1);
    quiet = crowd.get_render_info(INFO.pending) > 0 ? 0 : quiet + 1;
  }
}

/** The share of the picture that is covered, and the mean colour there. */
export function measure(picture) {
  const sums = [0, 0, 0];
  const covered = picture.count((at) => {
    if (picture.isCovered(at)) for (const part of [0, 1, 2]) sums[part] += picture.data[at + part];
    return picture.isCovered(at);
  });
  return { covered, color: sums.map((sum) => sum / covered) };
}

/** Coverage within 5%, and each channel of the mean colour within 3% of the brightest. */
export function expectSameMass(picture, reference, label, colorLimit = 0.03) {
  const [actual, wanted] = [picture, reference].map(measure);
  expect(wanted.covered, label).toBeGreaterThan(1500);
  expect(Math.abs(actual.covered / wanted.covered - 1), `${label}: coverage`).toBeLessThan(0.05);
  const gaps = actual.color.map((value, part) => Math.abs(value - wanted.color[part]));
  expect(Math.max(...gaps) / Math.max(...wanted.color), `${label}: colour`).toBeLessThan(colorLimit);
}

/** Characters of about 1.8 m that hang apart before an orthogonal camera, each turned its own way, under a sun. */
export class Gallery {
  constructor(godot, character, properties = {}, side = 256) {
    Object.assign(this, { godot, side });
    this.stage = new Stage(godot, { size: [side, side] });
    this.stage.camera.projection = ORTHOGONAL;
    this.sun = this.stage.addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
    this.crowd = this.stage.add(
      createCrowd(godot, character, { instance_count: 0, impostors_enabled: true, ...properties }),
    );
  }

  /** `columns` by `columns` fill the picture, each `pixels` tall. More stand out of view, since a small crowd has no impostors. */
  hang(pixels, columns, { elevation = 0, pose = (random) => [turn([0, 1, 0], random() * 360)] } = {}) {
    const metres = (this.side * 1.8) / pixels;
    const [sine, cosine] = [Math.sin, Math.cos].map((wave) => wave((elevation * Math.PI) / 180));
    const random = seededRandom(3);
    const rows = upTo(Math.max(300, columns ** 2)).flatMap((id) => {
      const along = (cell) => ((cell + 0.5) / columns - 0.5) * metres + (random() - 0.5) * (1.8 / pixels);
      const [x, y] = [along(id % columns), along(Math.floor(id / columns)) + (id < columns ** 2 ? 0 : 5000)];
      return toRows(place([x, y * cosine - 0.9, -y * sine], ...pose(random)));
    });
    this.crowd.instance_count = rows.length / 12;
    this.crowd.set_instance_transforms(Float32Array.from(rows));
    this.stage.look([0, 20 * sine, 20 * cosine], [0, 0, 0]).camera.size = metres;
    return this;
  }

  /** With all its sheets. */
  draw() {
    settle(this.godot, this.crowd);
    return this.stage.picture();
  }

  /** The same with meshes so fine that they stand for the full one. */
  drawMeshes() {
    this.crowd.lod_bias = this.stage.camera.get('size') / 2;
    this.godot.frames(2);
    this.crowd.lod_bias = 1;
    return this.stage.picture();
  }
}
