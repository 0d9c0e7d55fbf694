import { Boxes } from '../boxes';
import {
  ARRAY_POSITIONS,
  MATRIX_WORDS,
  VAT_BIND_COUNT,
  VAT_PART_FIRST_SHAPE,
  VAT_PART_SECTIONS,
  VAT_PART_SHAPES,
  VAT_PART_SHAPES_ARE_RELATIVE,
  VAT_PARTS,
  VAT_REST_POSE,
} from '../layout.generated';
import { mapDirection, mapPoint, normalize } from '../matrix';
import { INFLUENCES, MergedMesh } from '../mesh/merged';
import { Part } from '../mesh/part';
import { Message } from '../message';
import { copy3, Frame } from './frame';

/** The source's surfaces end to end, so that a vertex's number is its column, and how Godot would pose them. */
export class Model {
  readonly mesh: MergedMesh;
  /** What offsets are measured from. */
  readonly rest: Frame;
  readonly poseWords: i32;
  private matrix: Float32Array = new Float32Array(MATRIX_WORDS);
  private vector: Float32Array = new Float32Array(3);
  private sum: Float32Array = new Float32Array(3);

  constructor(private request: Message) {
    const mesh = mergeParts(request);
    this.mesh = mesh;
    this.rest = new Frame(mesh.vertexCount);
    this.poseWords = request.floats(VAT_REST_POSE).length;
    this.pose(this.rest, request.floats(VAT_REST_POSE));
  }

  pose(frame: Frame, pose: Float32Array): void {
    frame.positions.set(this.mesh.positions);
    frame.normals.set(this.mesh.normals);
    const weights = pose.subarray(this.request.int(VAT_BIND_COUNT) * MATRIX_WORDS);
    for (let section = VAT_PARTS, first = 0; section < this.request.length; section += VAT_PART_SECTIONS) {
      this.addShapes(frame, section, first, weights);
      first += this.request.floats(section + ARRAY_POSITIONS).length;
    }
    for (let vertex = 0; vertex < frame.vertexCount; vertex++) {
      this.moveVertex(frame, vertex, pose);
    }
  }

  /** The longest side of its bounds at rest. */
  measureSize(): f32 {
    const bounds = new Boxes(1);
    for (let at = 0; at < this.rest.positions.length; at++) bounds.include(0, at % 3, this.rest.positions[at]);
    return bounds.longestSide(0);
  }

  /** -1 where the rest pose mirrors the vertex, else 1. */
  findHandedness(vertex: i32): f32 {
    this.blendMatrix(vertex, this.request.floats(VAT_REST_POSE));
    return findSign(this.matrix, 0);
  }

  private addShapes(frame: Frame, section: i32, first: i32, weights: Float32Array): void {
    const size = this.request.floats(section + ARRAY_POSITIONS).length;
    const shapes = this.request.floats(section + VAT_PART_SHAPES);
    const baseShare: f32 = this.request.int(section + VAT_PART_SHAPES_ARE_RELATIVE) !== 0 ? 0 : 1;
    let shape = this.request.int(section + VAT_PART_FIRST_SHAPE);
    for (let start = 0; start < shapes.length; start += size * 2) {
      const weight = weights[shape++];
      for (let at = 0; weight !== 0 && at < size; at++) {
        frame.positions[first + at] += weight * (shapes[start + at] - baseShare * this.mesh.positions[first + at]);
        frame.normals[first + at] += weight * (shapes[start + size + at] - baseShare * this.mesh.normals[first + at]);
      }
    }
  }

  private blendMatrix(vertex: i32, pose: Float32Array): void {
    const matrix = this.matrix.fill(0);
    for (let at = vertex * INFLUENCES; at < (vertex + 1) * INFLUENCES && this.mesh.weights[at] > 0; at++) {
      const from = this.mesh.binds[at] * MATRIX_WORDS;
      for (let word = 0; word < MATRIX_WORDS; word++) matrix[word] += this.mesh.weights[at] * pose[from + word];
    }
  }

  private moveVertex(frame: Frame, vertex: i32, pose: Float32Array): void {
    const at = vertex * 3;
    const vector = this.vector;
    this.blendMatrix(vertex, pose);
    copy3(vector, 0, frame.positions, at);
    for (let axis = 0; axis < 3; axis++) {
      frame.positions[at + axis] = mapPoint(this.matrix, 0, axis, vector, 0);
      frame.tangents[at + axis] = mapDirection(this.matrix, 0, axis, this.mesh.tangents, vertex * 4);
    }
    this.turnNormal(frame.normals, vertex, pose);
    // A part that is scaled to nothing keeps the directions that it had.
    if (!normalize(frame.normals, at, 3)) copy3(frame.normals, at, this.mesh.normals, at);
    if (!normalize(frame.tangents, at, 3)) copy3(frame.tangents, at, this.mesh.tangents, vertex * 4);
  }

  /** By each bind in turn. Their blend is sheared, which would turn a normal otherwise than Godot's skinning does. */
  private turnNormal(normals: Float32Array, vertex: i32, pose: Float32Array): void {
    const turned = this.vector;
    const sum = this.sum.fill(0);
    for (let at = vertex * INFLUENCES; at < (vertex + 1) * INFLUENCES && this.mesh.weights[at] > 0; at++) {
      const from = this.mesh.binds[at] * MATRIX_WORDS;
      for (let axis = 0; axis < 3; axis++) turned[axis] = mapByCofactors(pose, from, axis, normals, vertex * 3);
      const weight = normalize(turned, 0, 3) ? this.mesh.weights[at] * findSign(pose, from) : 0;
      for (let axis = 0; axis < 3; axis++) sum[axis] += weight * turned[axis];
    }
    copy3(normals, vertex * 3, sum, 0);
  }
}

function findSign(matrices: Float32Array, from: i32): f32 {
  return mapByCofactors(matrices, from, 0, matrices, from) < 0 ? -1 : 1;
}

function mapByCofactors(matrices: Float32Array, from: i32, axis: i32, vectors: Float32Array, at: i32): f32 {
  const u = from + ((axis + 1) % 3) * 4;
  const v = from + ((axis + 2) % 3) * 4;
  return (
    vectors[at] * (matrices[u + 1] * matrices[v + 2] - matrices[u + 2] * matrices[v + 1]) +
    vectors[at + 1] * (matrices[u + 2] * matrices[v] - matrices[u] * matrices[v + 2]) +
    vectors[at + 2] * (matrices[u] * matrices[v + 1] - matrices[u + 1] * matrices[v])
  );
}

function mergeParts(request: Message): MergedMesh {
  const parts: Part[] = [];
  let vertexCount = 0;
  let indexCount = 0;
  for (let section = VAT_PARTS; section < request.length; section += VAT_PART_SECTIONS) {
    const part = new Part(request, section, vertexCount, indexCount);
    parts.push(part);
    vertexCount += part.vertexCount;
    indexCount += part.indexCount;
  }
  const mesh = new MergedMesh(vertexCount, indexCount);
  for (let index = 0; index < parts.length; index++) parts[index].copyInto(mesh);
  return mesh;
}
