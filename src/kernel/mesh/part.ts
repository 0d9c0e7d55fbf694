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
  PART_BIND_MAP,
  PART_FLIPS_WINDING,
  PART_MATRIX,
  PART_MESH_NUMBER,
} from '../layout.generated';
import { cofactors, mapDirection, mapPoint, normalize } from '../matrix';
import { Message } from '../message';
import { INFLUENCES, MergedMesh } from './merged';

/** One source surface, on its way into the merged mesh. */
export class Part {
  readonly vertexCount: i32;
  readonly indexCount: i32;

  constructor(
    private request: Message,
    readonly section: i32,
    readonly firstVertex: i32,
    readonly firstIndex: i32,
  ) {
    const vertexCount = request.ints(section + ARRAY_POSITIONS).length / 3;
    const indexCount = request.ints(section + ARRAY_INDICES).length;
    this.vertexCount = vertexCount;
    this.indexCount = ((indexCount > 0 ? indexCount : vertexCount) / 3) * 3;
  }

  copyInto(mesh: MergedMesh): void {
    const surface = this.request.int(this.section + ARRAY_SURFACE);
    const end = this.firstVertex + this.vertexCount;
    mesh.surfaces.fill(surface, this.firstVertex, end);
    mesh.meshNumbers.fill(f32(this.ints(PART_MESH_NUMBER)[0]), this.firstVertex, end);
    mesh.parts.fill(this.section, this.firstVertex, end);
    while (mesh.formats.length <= surface) mesh.formats.push(0);
    for (let array = ARRAY_POSITIONS; array <= ARRAY_UV2S; array++) {
      if (this.floats(array).length > 0) mesh.formats[surface] |= 1 << array;
    }
    mesh.colors.set(this.floats(ARRAY_COLORS), this.firstVertex * 4);
    mesh.uvs.set(this.floats(ARRAY_UVS), this.firstVertex * 2);
    mesh.uv2s.set(this.floats(ARRAY_UV2S), this.firstVertex * 2);
    this.copyPositions(mesh);
    this.copyTriangles(mesh);
    this.copyDirections(mesh);
    this.copyInfluences(mesh);
  }

  private floats(array: i32): Float32Array {
    return this.request.floats(this.section + array);
  }

  private ints(array: i32): Int32Array {
    return this.request.ints(this.section + array);
  }

  private copyPositions(mesh: MergedMesh): void {
    const matrix = this.floats(PART_MATRIX);
    const positions = this.floats(ARRAY_POSITIONS);
    for (let at = 0; at < positions.length; at++) {
      const value = mapPoint(matrix, 0, at % 3, positions, at - (at % 3));
      if (!isFinite(value)) throw new Error('a vertex is not a finite number');
      mesh.positions[this.firstVertex * 3 + at] = value;
    }
  }

  private copyTriangles(mesh: MergedMesh): void {
    const indices = this.ints(ARRAY_INDICES);
    const flips = this.ints(PART_FLIPS_WINDING)[0] !== 0;
    for (let corner = 0; corner < this.indexCount; corner++) {
      const from = flips ? corner + 2 - 2 * (corner % 3) : corner;
      const vertex = indices.length > 0 ? indices[from] : from;
      if (vertex < 0 || vertex >= this.vertexCount) throw new Error('a triangle names a vertex that does not exist');
      mesh.indices[this.firstIndex + corner] = this.firstVertex + vertex;
    }
  }

  private copyDirections(mesh: MergedMesh): void {
    const matrix = this.floats(PART_MATRIX);
    const normalMatrix = cofactors(matrix);
    const handedness: f32 = mapDirection(matrix, 0, 0, normalMatrix, 0) < 0 ? -1 : 1;
    const normals = this.floats(ARRAY_NORMALS);
    const tangents = this.floats(ARRAY_TANGENTS);
    if (normals.length === 0) this.sumFaceNormals(mesh);
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const normal = (this.firstVertex + vertex) * 3;
      const tangent = (this.firstVertex + vertex) * 4;
      for (let axis = 0; axis < 3; axis++) {
        if (normals.length > 0) {
          mesh.normals[normal + axis] = handedness * mapDirection(normalMatrix, 0, axis, normals, vertex * 3);
        }
        if (tangents.length > 0) mesh.tangents[tangent + axis] = mapDirection(matrix, 0, axis, tangents, vertex * 4);
      }
      if (!normalize(mesh.normals, normal, 3)) mesh.normals.fill(0, normal, normal + 3)[normal + 1] = 1;
      if (!normalize(mesh.tangents, tangent, 3)) mesh.pickTangent(this.firstVertex + vertex);
      mesh.tangents[tangent + 3] = tangents.length > 0 ? handedness * tangents[vertex * 4 + 3] : 1;
    }
  }

  /** Godot's front faces wind clockwise. */
  private sumFaceNormals(mesh: MergedMesh): void {
    const positions = mesh.positions;
    for (let first = this.firstIndex; first < this.firstIndex + this.indexCount; first += 3) {
      const a = mesh.indices[first] * 3;
      const b = mesh.indices[first + 1] * 3;
      const c = mesh.indices[first + 2] * 3;
      for (let axis = 0; axis < 3; axis++) {
        const u = (axis + 1) % 3;
        const v = (axis + 2) % 3;
        const area =
          (positions[c + u] - positions[a + u]) * (positions[b + v] - positions[a + v]) -
          (positions[c + v] - positions[a + v]) * (positions[b + u] - positions[a + u]);
        for (let corner = 0; corner < 3; corner++) mesh.normals[mesh.indices[first + corner] * 3 + axis] += area;
      }
    }
  }

  private copyInfluences(mesh: MergedMesh): void {
    const bindMap = this.ints(PART_BIND_MAP);
    const binds = this.ints(ARRAY_BINDS);
    const weights = this.floats(ARRAY_WEIGHTS);
    const perVertex = weights.length / max(1, this.vertexCount);
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const at = (this.firstVertex + vertex) * INFLUENCES;
      let total: f32 = 0;
      for (let from = vertex * perVertex; from < (vertex + 1) * perVertex; from++) {
        if (!(weights[from] > 0)) continue;
        if (u32(binds[from]) >= u32(bindMap.length))
          throw new Error('a vertex is weighted to a bind that its skin lacks');
        insertInfluence(mesh, at, bindMap[binds[from]], weights[from]);
        total += weights[from];
      }
      // A rigid part, or a vertex that nobody weighted, follows the part's first bind.
      if (total === 0) insertInfluence(mesh, at, bindMap[0], 1);
      for (let slot = at; slot < at + INFLUENCES && total > 0; slot++) mesh.weights[slot] /= total;
    }
  }
}

function insertInfluence(mesh: MergedMesh, first: i32, bind: i32, weight: f32): void {
  let slot = first + INFLUENCES - 1;
  for (; slot > first && mesh.weights[slot - 1] < weight; slot--) {
    mesh.weights[slot] = mesh.weights[slot - 1];
    mesh.binds[slot] = mesh.binds[slot - 1];
  }
  mesh.weights[slot] = weight;
  mesh.binds[slot] = bind;
}
