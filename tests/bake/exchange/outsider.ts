// What a programmer on another engine would write from docs/formats.md. It shares nothing with the add-on.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Logger, NodeIO } from '@gltf-transform/core';
import { mat4, quat, vec3, vec4 } from 'gl-matrix';
import { PNG } from 'pngjs';

const bits = (word, first, count) => Math.floor(word / 2 ** first) % 2 ** count;
const series = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const fromColumns = (columns) => columns.flatMap((column, index) => [...column, Number(index === 3)]);
export const fromRows = (rows) => fromColumns(series(4, (column) => series(3, (row) => rows[row * 4 + column])));

export class PackedClip {
  constructor(clip) {
    const { buffer } = new Uint8Array(Buffer.from(clip.data, 'base64'));
    Object.assign(this, { clip, words: new Uint32Array(buffer), floats: new Float32Array(buffer) });
    this.last = this.words[0] - 1;
  }

  timeOf(frame) {
    return frame === this.last ? this.floats[2] : frame / this.floats[1];
  }

  /** Position, rotation and scale, each with its flags and the address of its record. */
  listTracks(joint) {
    const entry = this.words[11 + joint];
    let next = bits(entry, 11, 21);
    return [3, 4, 3].map((size, channel) => {
      const [stored, animated, stepped] = series(3, (flag) => bits(entry, channel * 3 + flag, 1));
      const track = { size, stored, animated, stepped, record: next };
      if (stored) next += animated ? size * 2 + 2 : size;
      return track;
    });
  }

  decode({ size, record }, frame) {
    const codes = [0, 1].flatMap((pair) => {
      const field = this.words[record + size * 2 + pair];
      const [first, second, start] = series(3, (part) => bits(field, part * 5, 5));
      const at = this.words[4] + frame * this.words[3] + bits(field, 15, 17);
      const other =
        first + second > 32 ? bits(this.words[at + 1], 0, second) : bits(this.words[at], start + first, second);
      return [bits(this.words[at], start, first), other];
    });
    return series(size, (part) => this.floats[record + part] + this.floats[record + size + part] * codes[part]);
  }

  slopeAt(track, frame) {
    const here = this.decode(track, frame);
    const change = here.map(() => 0);
    let time = 0;
    for (const interval of [frame - 1, frame]) {
      const start = (interval + this.last) % this.last;
      if (start !== interval && this.clip.loop_mode !== 'linear') continue;
      const [a, b] = [start, start + 1].map((index) => this.decode(track, index));
      const sign = start !== interval && track.size === 4 && vec4.dot(here, frame === 0 ? b : a) < 0 ? -1 : 1;
      for (const part of change.keys()) change[part] += sign * (b[part] - a[part]);
      time += this.timeOf(start + 1) - this.timeOf(start);
    }
    return change.map((value) => value / time);
  }

  sample(track, rest, time) {
    if (!track.stored) return rest;
    if (!track.animated) return series(track.size, (part) => this.floats[track.record + part]);
    const frame = Math.min(Math.floor(time * this.floats[1]), this.last - 1);
    const span = this.timeOf(frame + 1) - this.timeOf(frame);
    const t = (time - this.timeOf(frame)) / span;
    const [a, b] = [frame, frame + 1].map((index) => this.decode(track, index));
    if (track.stepped || this.clip.interpolation === 'stepped') return t > 0.999 ? b : a;
    if (this.clip.interpolation === 'linear') {
      return track.size === 3
        ? vec3.lerp([], a, b, t)
        : quat.slerp([], quat.normalize([], a), quat.normalize([], b), t);
    }
    const [leaving, arriving] = [frame, frame + 1].map((index) => this.slopeAt(track, index));
    const bulge = (part) => span * t * (1 - t) * ((1 - t) * leaving[part] - t * arriving[part]);
    return a.map((value, part) => value + (b[part] - value) * t * t * (3 - 2 * t) + bulge(part));
  }
}

/** Each joint's matrix in the character's space. */
export function poseRig(rig, clip, time) {
  const packed = new PackedClip(clip);
  const matrices = [];
  for (const [index, joint] of rig.joints.entries()) {
    const rests = [joint.position ?? [0, 0, 0], joint.rotation ?? [0, 0, 0, 1], joint.scale ?? [1, 1, 1]];
    const [position, rotation, scale] = packed
      .listTracks(index)
      .map((track, at) => packed.sample(track, rests[at], time));
    const local = mat4.fromRotationTranslationScale([], quat.normalize([], rotation), position, scale);
    if (joint.offset) mat4.multiply(local, fromRows(joint.offset), local);
    matrices.push(joint.parent < 0 ? local : mat4.multiply([], matrices[joint.parent], local));
  }
  return matrices;
}

function readPng(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  return { width, height, texel: (x, y) => series(3, (part) => data[(y * width + x) * 4 + part]) };
}

function readExr(bytes) {
  let at = 8;
  const name = () => {
    const text = bytes.toString('ascii', at, bytes.indexOf(0, at));
    at += text.length + 1;
    return text;
  };
  const header = {};
  for (let key = name(); key !== ''; key = name()) {
    name();
    header[key] = at + 4;
    at += 4 + bytes.readInt32LE(at);
  }
  const [width, height] = [8, 12].map((offset) => bytes.readInt32LE(header.dataWindow + offset) + 1);
  const line = (y) => Number(bytes.readBigUInt64LE(at + y * 8)) + 8;
  // A line has its channels in alphabetical order.
  return {
    width,
    height,
    texel: (x, y) => [2, 1, 0].map((plane) => bytes.readFloatLE(line(y) + (plane * width + x) * 4)),
  };
}

export class JointTexture {
  constructor(sidecarPath) {
    this.folder = dirname(sidecarPath);
    this.sidecar = JSON.parse(readFileSync(sidecarPath, 'utf8'));
    const bytes = readFileSync(join(this.folder, this.sidecar.texture));
    this.image = this.sidecar.encoding === 'float' ? readExr(bytes) : readPng(bytes);
  }

  matrix(frame, joint) {
    const { joints, matrices_per_row: perRow, texels_per_column: texels, minimum, extent, encoding } = this.sidecar;
    const index = frame * joints.length + joint;
    const readColumn = (column) => {
      const x = ((index % perRow) * 4 + column) * texels;
      const parts = series(texels, (part) => this.image.texel(x + part, Math.floor(index / perRow)));
      if (encoding === 'float') return parts[0];
      const codes = series(3, (axis) => parts.reduce((code, texel) => code * 256 + texel[axis], 0));
      return codes.map(
        (code, axis) => minimum[column * 3 + axis] + (extent[column * 3 + axis] * code) / (256 ** texels - 1),
      );
    };
    return fromColumns(series(4, readColumn));
  }

  async readMesh() {
    const root = (
      await new NodeIO().setLogger(new Logger(Logger.Verbosity.ERROR)).read(join(this.folder, this.sidecar.mesh))
    ).getRoot();
    const primitives = root.listMeshes().flatMap((mesh) => mesh.listPrimitives());
    const vertices = primitives.flatMap((primitive) => {
      const read = (name, vertex) => primitive.getAttribute(name)?.getElement(vertex, []) ?? [];
      return series(primitive.getAttribute('POSITION').getCount(), (vertex) => ({
        position: read('POSITION', vertex),
        joints: [...read('JOINTS_0', vertex), ...read('JOINTS_1', vertex)],
        weights: [...read('WEIGHTS_0', vertex), ...read('WEIGHTS_1', vertex)],
      }));
    });
    return { root, vertices };
  }
}

export function skin({ position, joints, weights }, matrices) {
  const add = (sum, joint, at) =>
    vec3.scaleAndAdd(sum, sum, vec3.transformMat4([], position, matrices[joint]), weights[at]);
  return joints.reduce(add, [0, 0, 0]);
}
