// Collapses can only delete a loose piece, never join two. A closed surface around them all simplifies as one.
// After Gibson, "Constrained Elastic Surface Nets" (MICCAI 1998), with each point drawn onto the source.
import { buildLodChain, LodLevel } from '../lod/chain';
import { Vector } from '../lod/vector';
import { createIndices, NONE } from '../lod/weld';
import { gatherRows, MergedMesh } from '../mesh/merged';
import { Voxels } from './voxels';

const normal = new Vector();

/** The outside of a mesh, as points that each copy one of its vertices. */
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

  /** Its levels. Their indices are points. */
  simplify(maxLevels: i32, follows: i32): LodLevel[] {
    const levels = buildLodChain(this.toSoup().toSource(), maxLevels, follows);
    for (let level = 0; level < levels.length; level++) {
      const indices = levels[level].indices;
      for (let at = 0; at < indices.length; at++) indices[at] = this.indices[indices[at]];
    }
    return levels;
  }

  /** A vertex for each corner. A triangle's material is a colour here: the simplifier minds those, but is not pinned. */
  private toSoup(): MergedMesh {
    const soup = new MergedMesh(this.indices.length, this.indices.length);
    const vertices: i32[] = [];
    for (let at = 0; at < this.indices.length; at++) {
      soup.indices[at] = at;
      vertices.push(this.vertices[this.indices[at]]);
      soup.colors[at * 4] = f32(this.mesh.surfaces[vertices[at - (at % 3)]]);
      normal.load(this.positions, this.indices[at]).store(soup.positions, at);
      normal.load(this.normals, this.indices[at]).store(soup.normals, at);
    }
    gatherRows(soup.binds, this.mesh.binds, vertices);
    gatherRows(soup.weights, this.mesh.weights, vertices);
    soup.takeShapes(this.mesh, vertices);
    return soup;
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
