// Collapses can only delete a loose piece, never join two. A closed surface around them all simplifies as one.
// After Gibson, "Constrained Elastic Surface Nets" (MICCAI 1998), with each point drawn onto the source.
import { LodSource } from '../lod/source';
import { Vector } from '../lod/vector';
import { createIndices, NONE } from '../lod/weld';
import { INFLUENCES, MergedMesh } from '../mesh/merged';
import { Voxels } from './voxels';

const MATERIAL_WEIGHT: f32 = 1;

const normal = new Vector();

/** The outside of a mesh, with no seams and no colours. */
export class Shell {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** By point: the mesh's vertex whose skin and look it takes. */
  readonly vertices: i32[] = [];
  private indices: i32[] = [];
  private pointOf: Int32Array;

  constructor(
    readonly mesh: MergedMesh,
    private voxels: Voxels,
  ) {
    const cellCount = voxels.vertices.length;
    this.pointOf = createIndices(cellCount);
    this.positions = new Float32Array(cellCount * 3);
    this.normals = new Float32Array(cellCount * 3);
    for (let cell = 0; cell < cellCount; cell++) {
      for (let axis = 0; axis < 3 && !voxels.isOutside(cell); axis++) {
        if (voxels.isOutside(cell - voxels.stride(axis))) this.addFace(cell, axis, -1);
        if (voxels.isOutside(cell + voxels.stride(axis))) this.addFace(cell + voxels.stride(axis), axis, 1);
      }
    }
    for (let point = 0; point < this.vertices.length; point++) {
      normal.load(this.normals, point).normalize();
      normal.store(this.normals, point);
    }
  }

  toSource(): LodSource {
    const count = this.vertices.length;
    const skin = new MergedMesh(count, this.indices.length);
    skin.indices.set(this.indices);
    for (let point = 0; point < count; point++) {
      const at = point * INFLUENCES;
      const from = this.vertices[point] * INFLUENCES;
      // The material poses as one more joint, so that the simplifier keeps a ring where it changes.
      skin.binds[at] = -1 - this.mesh.surfaces[this.vertices[point]];
      skin.weights[at] = MATERIAL_WEIGHT;
      for (let slot = 1; slot < INFLUENCES; slot++) {
        skin.binds[at + slot] = this.mesh.binds[from + slot - 1];
        skin.weights[at + slot] = this.mesh.weights[from + slot - 1];
      }
    }
    skin.positions.set(this.positions.subarray(0, count * 3));
    skin.normals.set(this.normals.subarray(0, count * 3));
    return skin.toSource();
  }

  /** `corner` is the face's lowest. It looks along `axis` times `sign`, and winds clockwise, as in Godot. */
  private addFace(corner: i32, axis: i32, sign: i32): void {
    const across = this.voxels.stride((axis + (sign > 0 ? 2 : 1)) % 3);
    const along = this.voxels.stride((axis + (sign > 0 ? 1 : 2)) % 3);
    const first = this.addCorner(corner, axis, sign);
    const last = this.addCorner(corner + across + along, axis, sign);
    this.addTriangle(first, this.addCorner(corner + across, axis, sign), last);
    this.addTriangle(first, last, this.addCorner(corner + along, axis, sign));
  }

  private addTriangle(a: i32, b: i32, c: i32): void {
    this.indices.push(a);
    this.indices.push(b);
    this.indices.push(c);
  }

  private addCorner(corner: i32, axis: i32, sign: i32): i32 {
    if (this.pointOf[corner] === NONE) {
      this.pointOf[corner] = this.vertices.push(this.voxels.vertices[corner]) - 1;
      normal.load(this.voxels.spots, corner).store(this.positions, this.pointOf[corner]);
    }
    this.normals[this.pointOf[corner] * 3 + axis] += f32(sign);
    return this.pointOf[corner];
  }
}
