// Gives each triangle of a simplified shell the material, mesh, UV and colour of one vertex of the source.
import { LodSource } from '../lod/source';
import { TriangleTree } from '../lod/tree';
import { Triangle } from '../lod/triangle';
import { Vector } from '../lod/vector';
import { createIndices, NONE } from '../lod/weld';
import { normalize } from '../matrix';
import { INFLUENCES, MergedMesh } from '../mesh/merged';
import { Shell } from './shell';

/** Looks this far apart, in UV units, are unrelated. */
const UNRELATED: f32 = 0.1;
/** A look that a neighbour has is taken if it fits this well against the best, since each new one costs vertices. */
const GOOD_ENOUGH: f64 = 0.7;
const MAX_CANDIDATES: i32 = 12;
/** Decides the normal where a thin sheet's two sides cancel. */
const SHELL_NORMAL_SHARE: f64 = 0.05;

const face = new Triangle();
const vector = new Vector();
const other = new Vector();

export class Dresser {
  private source: LodSource;
  /** By triangle: the source's vertices that lie under it. */
  private voters: i32[][] = [];
  /** By vertex of the result: its point of the shell, its look, and the next vertex of that point. */
  private points: i32[] = [];
  readonly looks: i32[] = [];
  private nextVertex: i32[] = [];
  private firstVertex: Int32Array;

  /** `indices` are points of the shell. */
  constructor(
    private shell: Shell,
    private indices: Int32Array,
  ) {
    this.source = shell.mesh.toSource();
    this.firstVertex = createIndices(shell.vertices.length);
    for (let first = 0; first < indices.length; first += 3) this.voters.push([shell.vertices[indices[first]]]);
    const tree = new TriangleTree(shell.positions, indices).refit();
    for (let point = 0; point < shell.vertices.length; point++) {
      tree.distanceTo(vector.load(shell.positions, point));
      this.voters[tree.nearest].push(shell.vertices[point]);
    }
  }

  dress(): MergedMesh {
    const corners = new Int32Array(this.indices.length);
    for (let first = 0; first < corners.length; first += 3) {
      const look = this.chooseLook(first);
      for (let at = first; at < first + 3; at++) corners[at] = this.findVertex(this.indices[at], look);
    }
    const normals = this.sumNormals();
    const source = this.shell.mesh;
    const mesh = source.gather(this.looks, corners);
    const carriers: i32[] = [];
    for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
      const point = this.points[vertex];
      carriers.push(this.shell.vertices[point]);
      vector.load(this.shell.positions, point).store(mesh.positions, vertex);
      vector.load(normals, point).store(mesh.normals, vertex);
      if (!normalize(mesh.normals, vertex * 3, 3)) mesh.normals[vertex * 3 + 1] = 1;
      mesh.pickTangent(vertex);
      for (let slot = 0; slot < INFLUENCES; slot++) {
        mesh.binds[vertex * INFLUENCES + slot] = source.binds[this.shell.vertices[point] * INFLUENCES + slot];
        mesh.weights[vertex * INFLUENCES + slot] = source.weights[this.shell.vertices[point] * INFLUENCES + slot];
      }
    }
    mesh.takeShapes(source, carriers);
    return mesh;
  }

  private chooseLook(first: i32): i32 {
    const voters = this.voters[first / 3];
    let look = NONE;
    let best: f64 = -1;
    for (let index = 0; index < voters.length; index += voters.length / MAX_CANDIDATES + 1) {
      const fit = GOOD_ENOUGH * this.measureFit(voters[index], voters);
      if (fit > best) look = voters[index];
      best = max(best, fit);
    }
    for (let at = first; at < first + 3; at++) {
      for (let vertex = this.firstVertex[this.indices[at]]; vertex !== NONE; vertex = this.nextVertex[vertex]) {
        const fit = this.measureFit(this.looks[vertex], voters);
        if (fit > best) look = this.looks[vertex];
        best = max(best, fit);
      }
    }
    return look;
  }

  /** Each voter of the same material counts 1, and up to 1 more each for the same mesh and the same colours. */
  private measureFit(look: i32, voters: i32[]): f64 {
    const mesh = this.shell.mesh;
    let fit: f64 = 0;
    for (let index = 0; index < voters.length; index++) {
      const voter = voters[index];
      if (mesh.surfaces[voter] !== mesh.surfaces[look]) continue;
      if (mesh.meshNumbers[voter] === mesh.meshNumbers[look]) fit += 1;
      fit += 2 - min(this.source.colorDistance(voter, look) / UNRELATED, 1);
    }
    return fit;
  }

  private findVertex(point: i32, look: i32): i32 {
    for (let vertex = this.firstVertex[point]; vertex !== NONE; vertex = this.nextVertex[vertex]) {
      if (this.looks[vertex] === look) return vertex;
    }
    this.looks.push(look);
    this.nextVertex.push(this.firstVertex[point]);
    this.firstVertex[point] = this.points.push(point) - 1;
    return this.firstVertex[point];
  }

  private sumNormals(): Float32Array {
    const indices = this.indices;
    const normals = new Float32Array(this.shell.vertices.length * 3);
    for (let first = 0; first < indices.length; first += 3) {
      face.load(this.shell.positions, indices[first], indices[first + 1], indices[first + 2]);
      for (let at = first; at < first + 3; at++) {
        other.load(this.shell.normals, indices[at]).scale(SHELL_NORMAL_SHARE).addScaled(face.normal, -1);
        vector.load(normals, indices[at]).addScaled(other, face.area).store(normals, indices[at]);
      }
    }
    return normals;
  }
}
