import { Boxes } from '../boxes';
import { SURFACE_CUSTOMS } from '../layout.generated';
import { LodSource } from '../lod/source';
import { createIndices, NONE } from '../lod/weld';
import { normalize } from '../matrix';

/** Influences kept for each vertex: as many as Godot imports. */
export const INFLUENCES = 8;
/** Levels are built and measured with the blend shapes dealt into this many groups, so that many cost no more than a few. */
export const SHAPE_GROUPS = 6;

/** A level's surfaces in one set of arrays, in model space. */
export class MergedMesh {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly tangents: Float32Array;
  readonly colors: Float32Array;
  readonly uvs: Float32Array;
  readonly uv2s: Float32Array;
  /** Heaviest first, with weights that sum to 1. */
  readonly binds: Int32Array;
  readonly weights: Float32Array;
  readonly surfaces: Int32Array;
  /** Which of the source's meshes a vertex is from, counting from 1. -1 for a stand-in for several. */
  readonly meshNumbers: Float32Array;
  /** Which source surface a vertex is from. No triangle of any level joins two, so each can be hidden alone. */
  readonly parts: Int32Array;
  /** A vertex's first delta, counting from 1. 0 if no blend shape changes it. */
  readonly shapeLists: Float32Array;
  /** For each vertex, its offset under each group of blend shapes. Empty where there are none. */
  shifts: Float32Array = new Float32Array(0);
  /** CUSTOM0. Empty where no part has it. */
  customs: Float32Array = new Float32Array(0);
  readonly indices: Int32Array;
  /** For each surface, a bit for each array that one of its parts came with. */
  formats: i32[] = [];

  constructor(
    readonly vertexCount: i32,
    indexCount: i32,
  ) {
    this.positions = new Float32Array(vertexCount * 3);
    this.normals = new Float32Array(vertexCount * 3);
    this.tangents = new Float32Array(vertexCount * 4);
    this.colors = new Float32Array(vertexCount * 4).fill(1);
    this.uvs = new Float32Array(vertexCount * 2);
    this.uv2s = new Float32Array(vertexCount * 2);
    this.binds = new Int32Array(vertexCount * INFLUENCES);
    this.weights = new Float32Array(vertexCount * INFLUENCES);
    this.surfaces = new Int32Array(vertexCount);
    this.meshNumbers = new Float32Array(vertexCount);
    this.parts = new Int32Array(vertexCount);
    this.shapeLists = new Float32Array(vertexCount);
    this.indices = new Int32Array(indexCount);
  }

  get triangleCount(): i32 {
    return this.indices.length / 3;
  }

  toSource(): LodSource {
    return new LodSource(
      this.positions,
      this.normals,
      this.uvs,
      this.colors,
      this.binds,
      this.weights,
      this.parts,
      this.indices,
      this.shifts,
    );
  }

  /** The longest side of its bounds. */
  measureSize(): f32 {
    const bounds = new Boxes(1);
    for (let at = 0; at < this.positions.length; at++) bounds.include(0, at % 3, this.positions[at]);
    return bounds.longestSide(0);
  }

  /** A mesh of these triangles, with only the vertices that they use. */
  extract(indices: Int32Array): MergedMesh {
    const newIndexOf = createIndices(this.vertexCount);
    const vertices: i32[] = [];
    const corners = new Int32Array(indices.length);
    for (let at = 0; at < indices.length; at++) {
      if (newIndexOf[indices[at]] === NONE) newIndexOf[indices[at]] = vertices.push(indices[at]) - 1;
      corners[at] = newIndexOf[indices[at]];
    }
    return this.gather(vertices, corners);
  }

  /** A mesh of copies of `vertices`, which `indices` count. */
  gather(vertices: i32[], indices: Int32Array): MergedMesh {
    const mesh = new MergedMesh(vertices.length, indices.length);
    mesh.formats = this.formats;
    mesh.indices.set(indices);
    gatherRows(mesh.positions, this.positions, vertices);
    gatherRows(mesh.normals, this.normals, vertices);
    gatherRows(mesh.tangents, this.tangents, vertices);
    gatherRows(mesh.colors, this.colors, vertices);
    gatherRows(mesh.uvs, this.uvs, vertices);
    gatherRows(mesh.uv2s, this.uv2s, vertices);
    gatherRows(mesh.binds, this.binds, vertices);
    gatherRows(mesh.weights, this.weights, vertices);
    gatherRows(mesh.surfaces, this.surfaces, vertices);
    gatherRows(mesh.meshNumbers, this.meshNumbers, vertices);
    gatherRows(mesh.parts, this.parts, vertices);
    if (this.customs.length > 0)
      mesh.customs = gatherRows(new Float32Array(vertices.length * 4), this.customs, vertices);
    mesh.takeShapes(this, vertices);
    return mesh;
  }

  /** Takes the CUSTOM0 of a part of a surface, if it has any. */
  setCustoms(values: Float32Array, firstVertex: i32): void {
    if (values.length === 0) return;
    if (this.customs.length === 0) this.customs = new Float32Array(this.vertexCount * 4);
    this.customs.set(values, firstVertex * 4);
    this.formats[this.surfaces[firstVertex]] |= 1 << SURFACE_CUSTOMS;
  }

  /** Gives each vertex the blend shapes of one of `source`. */
  takeShapes(source: MergedMesh, vertices: i32[]): void {
    if (source.shifts.length === 0) return;
    gatherRows(this.shapeLists, source.shapeLists, vertices);
    this.shifts = gatherRows(new Float32Array(vertices.length * SHAPE_GROUPS * 3), source.shifts, vertices);
  }

  /** Writes the positions with a group of blend shapes at 1. Returns whether that moves any. */
  shift(out: Float32Array, group: i32): bool {
    let moves = false;
    out.set(this.positions);
    for (let at = 0; at < out.length && this.shifts.length > 0; at++) {
      const offset = this.shifts[((at / 3) * SHAPE_GROUPS + group) * 3 + (at % 3)];
      out[at] += offset;
      moves = moves || offset !== 0;
    }
    return moves;
  }

  /** The most that any vertex has. */
  countInfluences(): i32 {
    let count = 1;
    for (let at = 0; at < this.weights.length; at++)
      if (this.weights[at] > 0) count = max(count, (at % INFLUENCES) + 1);
    return count;
  }

  /** Each vertex's heaviest `count` share the weight of the others. */
  keepInfluences(count: i32): void {
    for (let first = 0; first < this.weights.length && count < INFLUENCES; first += INFLUENCES) {
      let total: f32 = 0;
      for (let at = first; at < first + count; at++) total += this.weights[at];
      for (let at = first; at < first + count; at++) this.weights[at] /= total;
      this.weights.fill(0, first + count, first + INFLUENCES);
      this.binds.fill(0, first + count, first + INFLUENCES);
    }
  }

  /** Any direction across the normal. */
  pickTangent(vertex: i32): void {
    this.tangents[vertex * 4] = this.normals[vertex * 3 + 2];
    this.tangents[vertex * 4 + 1] = 0;
    this.tangents[vertex * 4 + 2] = -this.normals[vertex * 3];
    if (!normalize(this.tangents, vertex * 4, 3)) this.tangents[vertex * 4] = 1;
  }
}

/** Fills `out` with a row of `values` for each of `vertices`. */
export function gatherRows<Values extends TypedArray<number>>(out: Values, values: Values, vertices: i32[]): Values {
  const size = out.length / max(vertices.length, 1);
  for (let row = 0; row < vertices.length; row++) {
    for (let part = 0; part < size; part++) out[row * size + part] = values[vertices[row] * size + part];
  }
  return out;
}
