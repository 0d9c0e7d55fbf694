// Imports files, and reads a character's frames from its bytes.

import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { afterAll, expect } from 'vitest';
import { readLayout } from '../../tools/build/layouts.ts';
import { SCRATCH } from '../../tools/paths.ts';
import { upTo } from '../support/math.ts';

const [VERTEX, UV, UV2, COLUMN] = [0, 4, 5, 7];
const LAYOUT = readLayout('layout');
const SLICER = 'extends RefCounted\nfunc cut(frames, from, to):\n\treturn frames.bytes.slice(from, to)\n';

export const degreesBetween = (first, second) => (vec3.angle(first, second) * 180) / Math.PI;
export const triple = (values, index) => [values[index * 3], values[index * 3 + 1], values[index * 3 + 2]];
export const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

/** Every way of choosing one value for each name. */
export function combine(choices) {
  return Object.entries(choices).reduce(
    (all, [name, values]) => all.flatMap((chosen) => values.map((value) => ({ ...chosen, [name]: value }))),
    [{}],
  );
}

export class Frames {
  constructor(godot, character) {
    this.stored = character.get('_vertex_frames');
    this.slicer = godot.script(SLICER);
    this.count = this.stored.get('frame_count');
    this.range = this.stored.get('offset_range');
    /** The farthest that 16 bits move a vertex, and what a float adds. */
    this.step = Math.hypot(...this.range.slice(3)) / 65535 / 2 + 2e-6;
    const mesh = character.get_lod_mesh(0);
    const surfaces = Array.from({ length: mesh.get_surface_count() }, (_, surface) => mesh.surface_get_arrays(surface));
    this.vertices = surfaces.flatMap((arrays) =>
      Array.from(arrays[COLUMN], (column, at) => ({
        column: column - 1,
        rest: triple(arrays[VERTEX], at),
        id: arrays[UV]?.[at * 2],
        uv2: arrays[UV2] && [...arrays[UV2].subarray(at * 2, at * 2 + 2)],
      })),
    );
  }

  /** Each vertex with its position and normal. */
  at(frame) {
    const recordSize = this.stored.get('record_words') * 4;
    const size = this.stored.get('column_count') * recordSize;
    const bytes = Buffer.from(this.slicer.cut(this.stored, frame * size, (frame + 1) * size));
    return this.vertices.map((vertex) => {
      const at = vertex.column * recordSize;
      const share = (axis) => bytes.readUInt16LE(at + axis * 2) / 65535;
      const position = vertex.rest.map((rest, axis) => rest + this.range[axis] + share(axis) * this.range[3 + axis]);
      const [x, y] = [6, 7].map((offset) => bytes[at + offset] / 127.5 - 1);
      const z = 1 - Math.abs(x) - Math.abs(y);
      const unfold = (part) => part - Math.sign(part) * Math.max(-z, 0);
      return { ...vertex, position, normal: vec3.normalize([], [unfold(x), unfold(y), z]) };
    });
  }

  /** As `at`, counting from the start of a clip. */
  of(clip, step) {
    const words = new Int32Array(Uint8Array.from(clip.get('_data')).buffer);
    return this.at(words[words[LAYOUT.CLIP_FRAMES_ADDRESS] + step]);
  }

  /** The worst distance and angle from a model of models.ts, in the given frames or in all. */
  compare(model, frames = upTo(model.frames)) {
    expect(this.count).toBe(model.frames);
    expect(new Set(this.vertices.map(({ id }) => id)).size).toBe(model.count);
    const worst = { distance: 0, degrees: 0 };
    for (const frame of frames) {
      for (const { id, position, normal } of this.at(frame)) {
        worst.distance = Math.max(worst.distance, vec3.distance(position, model.position(id, frame)));
        worst.degrees = Math.max(worst.degrees, degreesBetween(normal, model.normal(id, frame)));
      }
    }
    return worst;
  }
}

/** Name, length, rate and loop mode of each clip. */
export function describeClips(character) {
  const rig = character.get('rig');
  return rig.get_clip_names().map((name) => {
    const numbers = ['length', 'frame_rate', 'loop_mode'].map((property) => rig.get_clip(name).get(property));
    return [name, ...numbers.map((value) => Number(value.toFixed(3)))];
  });
}

export class Bench {
  /** Of the last bake. */
  warnings = [];

  constructor(godot) {
    this.godot = godot;
    mkdirSync(SCRATCH, { recursive: true });
    this.root = mkdtempSync(join(SCRATCH, 'vat-'));
    afterAll(() => rmSync(this.root, { recursive: true }));
  }

  folder() {
    return mkdtempSync(join(this.root, 'set '));
  }

  attempt(method, args, options) {
    const baker = this.godot.create('GatBaker');
    const settings = options && this.godot.create('GatVatOptions', options);
    if (options?.clips) this.godot.assignArray(settings, 'clips', options.clips);
    const character = baker[method](...args, settings);
    this.warnings = baker.get_warnings();
    return [character, baker.get_error_message()];
  }

  bake(method, args, options = null) {
    const [character, message] = this.attempt(method, args, options);
    expect(message).toBe('');
    return character;
  }

  refusal(method, args, options = null) {
    const [character, message] = this.attempt(method, args, options);
    expect(character === null, 'it is refused').toBe(true);
    return message;
  }

  import(paths, options = null) {
    return this.bake('import_vat', paths, options);
  }

  importFrames(paths, options = null) {
    return new Frames(this.godot, this.import(paths, options));
  }
}
