// Cuts one surface out of a level's mesh, with only the vertices that it uses.
import {
  ARRAY_BINDS,
  ARRAY_COLORS,
  ARRAY_INDICES,
  ARRAY_NORMALS,
  ARRAY_POSITIONS,
  ARRAY_SURFACE,
  ARRAY_TANGENTS,
  ARRAY_UV2S,
  ARRAY_UVS,
  ARRAY_WEIGHTS,
  SURFACE_CUSTOMS,
  SURFACE_EXTRA_INFLUENCES,
  SURFACE_LEVEL,
  SURFACE_MESH_NUMBERS,
  SURFACE_SHAPE_LISTS,
} from '../layout.generated';
import { Message } from '../message';
import { gatherRows, INFLUENCES, MergedMesh } from './merged';

/** Godot's vertex format reads four influences right, so the other four travel in a custom channel. */
const NATIVE_INFLUENCES = 4;

export class SurfaceWriter {
  private newIndexOf: Int32Array;
  private vertices: i32[] = [];
  private indices: i32[] = [];

  constructor(
    private mesh: MergedMesh,
    private answer: Message,
    private hasMeshNumbers: bool,
  ) {
    this.newIndexOf = new Int32Array(mesh.vertexCount).fill(-1);
  }

  /** Appends the surface's sections to the answer, unless the level has none of its triangles. */
  append(level: i32, surface: i32): void {
    this.select(surface);
    if (this.indices.length === 0) return;
    const mesh = this.mesh;
    const answer = this.answer;
    const at = answer.length;
    const format = mesh.formats[surface];
    answer.setFloats(at + ARRAY_POSITIONS, this.gather(mesh.positions, 3));
    answer.setFloats(at + ARRAY_NORMALS, this.gather(mesh.normals, 3));
    answer.setFloats(at + ARRAY_TANGENTS, this.gather(mesh.tangents, 4));
    if (format & (1 << ARRAY_COLORS)) answer.setFloats(at + ARRAY_COLORS, this.gather(mesh.colors, 4));
    if (format & (1 << ARRAY_UVS)) answer.setFloats(at + ARRAY_UVS, this.gather(mesh.uvs, 2));
    if (format & (1 << ARRAY_UV2S)) answer.setFloats(at + ARRAY_UV2S, this.gather(mesh.uv2s, 2));
    const indices = new Int32Array(this.indices.length);
    indices.set(this.indices);
    answer.setInts(at + ARRAY_INDICES, indices);
    answer.setInt(at + ARRAY_SURFACE, surface);
    answer.setInt(at + SURFACE_LEVEL, level);
    this.writeInfluences(at);
    const lists = this.gather(mesh.shapeLists, 1);
    if (lists.some((list: f32): bool => list > 0)) answer.setFloats(at + SURFACE_SHAPE_LISTS, lists);
    answer.setFloats(
      at + SURFACE_MESH_NUMBERS,
      this.hasMeshNumbers ? this.gather(mesh.meshNumbers, 1) : new Float32Array(0),
    );
  }

  /** Ends the surface that was last appended, whose sections begin at `at`. Vertex animation has no such section. */
  appendCustoms(at: i32, surface: i32): void {
    const hasCustoms = (this.mesh.formats[surface] & (1 << SURFACE_CUSTOMS)) !== 0;
    this.answer.setFloats(at + SURFACE_CUSTOMS, hasCustoms ? this.gather(this.mesh.customs, 4) : new Float32Array(0));
  }

  /** Numbers vertices in order of first use, which suits the vertex cache. */
  private select(surface: i32): void {
    for (let index = 0; index < this.vertices.length; index++) this.newIndexOf[this.vertices[index]] = -1;
    this.vertices.length = 0;
    this.indices.length = 0;
    for (let corner = 0; corner < this.mesh.indices.length; corner++) {
      const vertex = this.mesh.indices[corner];
      if (this.mesh.surfaces[vertex] !== surface) continue;
      if (this.newIndexOf[vertex] < 0) this.newIndexOf[vertex] = this.vertices.push(vertex) - 1;
      this.indices.push(this.newIndexOf[vertex]);
    }
  }

  private gather(values: Float32Array, size: i32): Float32Array {
    return gatherRows(new Float32Array(this.vertices.length * size), values, this.vertices);
  }

  private writeInfluences(section: i32): void {
    const mesh = this.mesh;
    const binds = new Int32Array(this.vertices.length * NATIVE_INFLUENCES);
    const weights = new Float32Array(binds.length);
    const extras = new Float32Array(binds.length);
    let hasExtras = false;
    for (let at = 0; at < binds.length; at++) {
      const from = this.vertices[at / NATIVE_INFLUENCES] * INFLUENCES + (at % NATIVE_INFLUENCES);
      binds[at] = mesh.binds[from];
      weights[at] = mesh.weights[from];
      // The fifth heaviest weight is at most a fifth, so four times it fits in the fraction beside its bind.
      extras[at] = f32(mesh.binds[from + NATIVE_INFLUENCES]) + 4 * mesh.weights[from + NATIVE_INFLUENCES];
      if (extras[at] > 0) hasExtras = true;
    }
    this.answer.setInts(section + ARRAY_BINDS, binds);
    this.answer.setFloats(section + ARRAY_WEIGHTS, weights);
    this.answer.setFloats(section + SURFACE_EXTRA_INFLUENCES, hasExtras ? extras : new Float32Array(0));
  }
}
