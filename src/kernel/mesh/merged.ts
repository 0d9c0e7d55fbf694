/** Influences kept for each vertex: as many as Godot imports. */
export const INFLUENCES = 8;

/** Every source surface in one set of arrays, in model space. */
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
  /** Which of the source's meshes a vertex is from, counting from 1. */
  readonly meshNumbers: Float32Array;
  /** Which source surface a vertex is from. No triangle of any level joins two, so each can be hidden alone. */
  readonly parts: Int32Array;
  readonly indices: Int32Array;
  /** For each surface, a bit for each array that one of its parts came with. */
  readonly formats: i32[] = [];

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
    this.indices = new Int32Array(indexCount);
  }
}
