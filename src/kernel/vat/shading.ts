import { normalize } from '../matrix';
import { copy3, distance3, dot3, Frame, reject3 } from './frame';
import { Model } from './model';

/** Normals that agree this well are one normal. */
export const SAME_NORMAL: f32 = 0.9995;
/** Twins that part by this share of the mesh's size have torn. */
const TORN: f32 = 0.0001;

/**
 * Works out normals and tangents from positions alone. Each vertex has axes that its triangles carry along, and keeps
 * the normal that it had in them at rest. So hard edges and edited normals stay, and a rigid move is exact.
 */
export class Shading {
  // The first vertex with the same place and normal. Such twins, as on a UV seam, share their triangles until they tear.
  private leaders: Int32Array;
  private isTorn: Uint8Array;
  private ownSums: Float32Array;
  private sharedSums: Float32Array;
  // The first corner of each vertex's largest triangle, and the tangent as so much of each of two of its edges.
  private triangles: Int32Array;
  private tangentShares: Float32Array;
  // The rest normal in the axes of a vertex's own triangles, then in those of the shared ones.
  private localNormals: Float32Array;
  // Tangent, binormal and normal.
  private axes: Float32Array = new Float32Array(9);
  private edges: Float32Array = new Float32Array(6);
  private tearDistance: f32;

  constructor(private model: Model) {
    const count = model.rest.vertexCount;
    this.leaders = findLeaders(model.rest);
    this.isTorn = new Uint8Array(count);
    this.ownSums = new Float32Array(count * 3);
    this.sharedSums = new Float32Array(count * 3);
    this.triangles = new Int32Array(count).fill(-1);
    this.tangentShares = new Float32Array(count * 2);
    this.localNormals = new Float32Array(count * 6);
    this.tearDistance = TORN * model.measureSize();
    this.anchorTangents();
    this.anchorNormals();
  }

  /** Fills the frame's normals and tangents. */
  shade(frame: Frame): void {
    const rest = this.model.rest;
    const axes = this.axes;
    this.sumFaces(frame.positions);
    for (let vertex = 0; vertex < frame.vertexCount; vertex++) {
      const at = vertex * 3;
      const isShared = this.isTorn[this.leaders[vertex]] === 0;
      if (!this.findAxes(frame.positions, vertex, isShared)) {
        copy3(frame.normals, at, rest.normals, at);
        copy3(frame.tangents, at, rest.tangents, at);
        continue;
      }
      const local = vertex * 6 + (isShared ? 3 : 0);
      for (let axis = 0; axis < 3; axis++) {
        let sum: f32 = 0;
        for (let part = 0; part < 3; part++) sum += this.localNormals[local + part] * axes[part * 3 + axis];
        frame.normals[at + axis] = sum;
      }
      copy3(frame.tangents, at, axes, 0);
    }
  }

  private anchorTangents(): void {
    const rest = this.model.rest;
    const indices = this.model.mesh.indices;
    const edges = this.edges;
    const areas = new Float64Array(rest.vertexCount).fill(-1);
    for (let first = 0; first < indices.length; first += 3) {
      this.findEdges(rest.positions, first);
      const aa = f64(dot3(edges, 0, edges, 0));
      const ab = f64(dot3(edges, 0, edges, 3));
      const bb = f64(dot3(edges, 3, edges, 3));
      const area = max(aa * bb - ab * ab, 0);
      for (let corner = first; corner < first + 3; corner++) {
        const vertex = indices[corner];
        if (area <= areas[vertex]) continue;
        areas[vertex] = area;
        this.triangles[vertex] = first;
        const alongA = f64(dot3(edges, 0, rest.tangents, vertex * 3));
        const alongB = f64(dot3(edges, 3, rest.tangents, vertex * 3));
        this.tangentShares[vertex * 2] = area > 0 ? f32((alongA * bb - alongB * ab) / area) : 1;
        this.tangentShares[vertex * 2 + 1] = area > 0 ? f32((alongB * aa - alongA * ab) / area) : 0;
      }
    }
  }

  private anchorNormals(): void {
    const rest = this.model.rest;
    this.sumFaces(rest.positions);
    for (let at = 0; at < this.localNormals.length; at += 3) {
      const vertex = at / 6;
      if (!this.findAxes(rest.positions, vertex, at % 6 !== 0)) this.localNormals[at + 2] = 1;
      else
        for (let part = 0; part < 3; part++)
          this.localNormals[at + part] = dot3(this.axes, part * 3, rest.normals, vertex * 3);
    }
  }

  /** Godot's front faces wind clockwise. */
  private sumFaces(positions: Float32Array): void {
    const indices = this.model.mesh.indices;
    const edges = this.edges;
    this.ownSums.fill(0);
    this.sharedSums.fill(0);
    this.isTorn.fill(0);
    for (let first = 0; first < indices.length; first += 3) {
      this.findEdges(positions, first);
      for (let axis = 0; axis < 3; axis++) {
        const u = (axis + 1) % 3;
        const v = (axis + 2) % 3;
        const area = edges[3 + u] * edges[v] - edges[3 + v] * edges[u];
        for (let corner = first; corner < first + 3; corner++) this.ownSums[indices[corner] * 3 + axis] += area;
      }
    }
    for (let vertex = 0; vertex < this.leaders.length; vertex++) {
      const leader = this.leaders[vertex];
      for (let axis = 0; axis < 3; axis++) this.sharedSums[leader * 3 + axis] += this.ownSums[vertex * 3 + axis];
      if (leader !== vertex && distance3(positions, leader * 3, vertex * 3) > this.tearDistance)
        this.isTorn[leader] = 1;
    }
  }

  private findEdges(positions: Float32Array, first: i32): void {
    const indices = this.model.mesh.indices;
    for (let axis = 0; axis < 3; axis++) {
      const corner = positions[indices[first] * 3 + axis];
      this.edges[axis] = positions[indices[first + 1] * 3 + axis] - corner;
      this.edges[3 + axis] = positions[indices[first + 2] * 3 + axis] - corner;
    }
  }

  /** Returns false where the triangles have no area. */
  private findAxes(positions: Float32Array, vertex: i32, isShared: bool): bool {
    const axes = this.axes;
    if (isShared) copy3(axes, 6, this.sharedSums, this.leaders[vertex] * 3);
    else copy3(axes, 6, this.ownSums, vertex * 3);
    if (this.triangles[vertex] < 0 || !normalize(axes, 6, 3)) return false;
    this.findEdges(positions, this.triangles[vertex]);
    for (let axis = 0; axis < 3; axis++) {
      axes[axis] =
        this.tangentShares[vertex * 2] * this.edges[axis] + this.tangentShares[vertex * 2 + 1] * this.edges[3 + axis];
    }
    reject3(axes, 0, axes, 6);
    if (!normalize(axes, 0, 3)) return false;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      axes[3 + axis] = axes[6 + u] * axes[v] - axes[6 + v] * axes[u];
    }
    return true;
  }
}

/** A pile of vertices in one place must not make the search quadratic. */
const MOST_PROBES = 64;

function findLeaders(rest: Frame): Int32Array {
  const leaders = new Int32Array(rest.vertexCount);
  const table = new Int32Array(4 << (31 - clz(rest.vertexCount | 1))).fill(-1);
  for (let vertex = 0; vertex < rest.vertexCount; vertex++) {
    let hash: u32 = 0;
    for (let axis = 0; axis < 3; axis++)
      hash = rotl((hash ^ reinterpret<u32>(rest.positions[vertex * 3 + axis] + 0)) * 0x9e3779b1, 15);
    leaders[vertex] = vertex;
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      const slot = (((hash * 0x85ebca6b) >> 6) + probe) & (table.length - 1);
      if (table[slot] < 0) table[slot] = vertex;
      const other = table[slot];
      if (distance3(rest.positions, vertex * 3, other * 3) > 0) continue;
      if (dot3(rest.normals, vertex * 3, rest.normals, other * 3) < SAME_NORMAL) continue;
      leaders[vertex] = other;
      break;
    }
  }
  return leaders;
}
