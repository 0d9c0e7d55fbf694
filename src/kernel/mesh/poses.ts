import { MATRIX_WORDS, MESH_BIND_JOINTS, MESH_POSE_MATRICES, MESH_POSE_ROTATIONS } from '../layout.generated';
import { dot4, mapPoint } from '../matrix';
import { Message } from '../message';
import { INFLUENCES, MergedMesh } from './merged';

const blend = new Float32Array(4);
const weights = new Float32Array(INFLUENCES);
const point = new Float32Array(3);

/** A few bent poses of the clips. */
export class Poses {
  readonly count: i32;
  private bindCount: i32;
  private matrices: Float32Array;
  private rotations: Float32Array;

  constructor(request: Message) {
    const bindCount = request.ints(MESH_BIND_JOINTS).length;
    this.count = request.floats(MESH_POSE_ROTATIONS).length / 4 / max(bindCount, 1);
    this.bindCount = bindCount;
    this.matrices = request.floats(MESH_POSE_MATRICES);
    this.rotations = request.floats(MESH_POSE_ROTATIONS);
  }

  /** The blend of gat_blend_scaled_duals in shaders/skin.gdshaderinc, of each vertex's heaviest `influences`. */
  skin(out: Float32Array, mesh: MergedMesh, pose: i32, influences: i32 = INFLUENCES): Float32Array {
    const matrices = this.matrices.subarray(pose * this.bindCount * MATRIX_WORDS);
    const rotations = this.rotations.subarray(pose * this.bindCount * 4);
    out.fill(0);
    for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
      const first = vertex * INFLUENCES;
      for (let part = 0; part < 4; part++) blend[part] = 0;
      let count = 0;
      for (; count < influences && mesh.weights[first + count] > 0; count++) {
        const at = mesh.binds[first + count] * 4;
        const isAligned = dot4(rotations, at, rotations, mesh.binds[first] * 4) >= 0;
        weights[count] = isAligned ? mesh.weights[first + count] : -mesh.weights[first + count];
        for (let part = 0; part < 4; part++) blend[part] += rotations[at + part] * weights[count];
      }
      for (let index = 0; index < count; index++) {
        const bind = mesh.binds[first + index];
        for (let axis = 0; axis < 3; axis++)
          point[axis] = mapPoint(matrices, bind * MATRIX_WORDS, axis, mesh.positions, vertex * 3);
        addTurned(out, vertex * 3, rotations, bind * 4, weights[index] / dot4(blend, 0, blend, 0));
      }
    }
    return out;
  }
}

/** With turn = weight * rotation * conjugate(blend), adds turn.w * point - cross(turn.xyz, point). */
function addTurned(out: Float32Array, outAt: i32, rotations: Float32Array, at: i32, weight: f32): void {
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
