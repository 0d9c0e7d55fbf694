// Animations as formulas. A vertex is one of Blender's, and the first UV set holds its number.

import { vec3 } from 'gl-matrix';
import { upTo } from '../support/math.ts';

/** A strip of triangles that starts flat and curls. `partCount` meshes share it, each with its vertices backwards. */
export function ribbon(count = 150, frames = 7, partCount = 1) {
  const along = (vertex) => (2 * (vertex >> 1)) / (count >> 1);
  const phase = (frame) => frame / Math.max(frames - 1, 1);
  const position = (vertex, frame) => {
    const [x, time] = [along(vertex), phase(frame)];
    return [x + 0.25 * time, 0.5 * time * Math.sin(3 * x), 0.5 * (vertex & 1) - 0.4 * time * time];
  };
  const normal = (vertex, frame) => vec3.normalize([], [-1.5 * phase(frame) * Math.cos(3 * along(vertex)), 1, 0]);
  const parts = upTo(partCount).map((part) => {
    const [first, end] = [part, part + 1].map((edge) => Math.round((edge * (count - 2)) / partCount));
    const vertices = upTo(end - first + 2).map((at) => end + 1 - at);
    const corners = (at) => (at & 1 ? [at, at + 2, at + 1] : [at, at + 1, at + 2]);
    const indices = upTo(end - first).flatMap((at) => corners(first + at).map((vertex) => end + 1 - vertex));
    return { vertices, indices, uvSets: [vertices.map((vertex) => [vertex, 0])] };
  });
  return { count, frames, parts, position, normal, rest: (vertex) => position(vertex, 0) };
}

/** A flat-shaded cube of side 1 with two UV sets, whose eight corners have one smooth normal each in the texture. */
export function cube(frames, move) {
  const corner = (vertex) => [0, 1, 2].map((axis) => ((vertex >> axis) & 1) - 0.5);
  const part = { vertices: [], indices: [], normals: [] };
  for (const face of upTo(6)) {
    const [axis, side] = [face >> 1, face & 1];
    const [u, v] = [1, 2].map((step) => 1 << ((axis + step) % 3));
    part.vertices.push(...(side ? [0, u, u + v, v] : [0, v, u + v, u]).map((bits) => bits + (side << axis)));
    part.indices.push(...[0, 1, 2, 0, 2, 3].map((at) => face * 4 + at));
    part.normals.push(...Array(4).fill([0, 0, 0].with(axis, side * 2 - 1)));
  }
  part.uvSets = [part.vertices.map((vertex) => [vertex, 0]), upTo(24).map((at) => [at / 32, 0.25])];
  const position = (vertex, frame) => move(corner(vertex), frame);
  const normal = (vertex, frame) => vec3.normalize([], vec3.sub([], position(vertex, frame), move([0, 0, 0], frame)));
  return { count: 8, frames, parts: [part], position, normal, rest: corner };
}

/** A cube that is at each of `places` in turn. */
export const travellingCube = (places) => cube(places.length, (point, frame) => vec3.add([], point, places[frame]));
