// A level that fits the bind pose can still be far off in motion: a straight limb needs no rings until it bends.
import { MATRIX_WORDS, MESH_BIND_JOINTS, MESH_POSE_MATRICES, MESH_POSE_ROTATIONS } from '../layout.generated';
import { LodLevel } from '../lod/chain';
import { Deviation } from '../lod/deviation';
import { dot4, mapPoint } from '../matrix';
import { Message } from '../message';
import { INFLUENCES, MergedMesh } from './merged';

const CLOCKWISE: f64 = -1;
/** Keeps each level's error above that of the one before. */
const LEAST_RISE: f32 = 1.05;

/** `errors` begins with the full mesh's, and `levels` with the first coarser one. */
export function raiseErrorsForPoses(
  errors: Float32Array,
  levels: LodLevel[],
  mesh: MergedMesh,
  request: Message,
): void {
  const bindCount = request.ints(MESH_BIND_JOINTS).length;
  const matrices = request.floats(MESH_POSE_MATRICES);
  const rotations = request.floats(MESH_POSE_ROTATIONS);
  const positions = new Float32Array(mesh.positions.length);
  for (let first = 0; first * 4 < rotations.length && levels.length > 0; first += bindCount) {
    skin(positions, mesh, matrices.subarray(first * MATRIX_WORDS), rotations.subarray(first * 4));
    const deviation = new Deviation(positions, mesh.indices, CLOCKWISE);
    for (let level = 1; level < errors.length; level++) {
      const error = f32(deviation.measure(levels[level - 1].indices));
      errors[level] = max(max(errors[level], error), errors[level - 1] * LEAST_RISE);
    }
  }
}

/** The blend of gat_blend_scaled_duals in shaders/skin.gdshaderinc. */
function skin(out: Float32Array, mesh: MergedMesh, matrices: Float32Array, rotations: Float32Array): void {
  const blend = new Float32Array(4);
  const weights = new Float32Array(INFLUENCES);
  const point = new Float32Array(3);
  out.fill(0);
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    const first = vertex * INFLUENCES;
    blend.fill(0);
    let count = 0;
    for (; count < INFLUENCES && mesh.weights[first + count] > 0; count++) {
      const at = mesh.binds[first + count] * 4;
      const isAligned = dot4(rotations, at, rotations, mesh.binds[first] * 4) >= 0;
      weights[count] = isAligned ? mesh.weights[first + count] : -mesh.weights[first + count];
      for (let part = 0; part < 4; part++) blend[part] += rotations[at + part] * weights[count];
    }
    for (let index = 0; index < count; index++) {
      const bind = mesh.binds[first + index];
      for (let axis = 0; axis < 3; axis++)
        point[axis] = mapPoint(matrices, bind * MATRIX_WORDS, axis, mesh.positions, vertex * 3);
      addTurned(out, vertex * 3, point, rotations, bind * 4, blend, weights[index] / dot4(blend, 0, blend, 0));
    }
  }
}

/** With turn = weight * rotation * conjugate(blend), adds turn.w * point - cross(turn.xyz, point). */
function addTurned(
  out: Float32Array,
  outAt: i32,
  point: Float32Array,
  rotations: Float32Array,
  at: i32,
  blend: Float32Array,
  weight: f32,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const turn =
      blend[3] * rotations[at + axis] -
      rotations[at + 3] * blend[axis] -
      (rotations[at + u] * blend[v] - rotations[at + v] * blend[u]);
    out[outAt + axis] += weight * dot4(rotations, at, blend, 0) * point[axis];
    out[outAt + u] += weight * turn * point[v];
    out[outAt + v] -= weight * turn * point[u];
  }
}
