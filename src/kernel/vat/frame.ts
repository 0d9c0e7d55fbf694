/** Where the vertices are at one moment. Each array has three floats a vertex. */
export class Frame {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly tangents: Float32Array;

  constructor(readonly vertexCount: i32) {
    this.positions = new Float32Array(vertexCount * 3);
    this.normals = new Float32Array(vertexCount * 3);
    this.tangents = new Float32Array(vertexCount * 3);
  }
}

export function dot3(first: Float32Array, firstAt: i32, second: Float32Array, secondAt: i32): f32 {
  return (
    first[firstAt] * second[secondAt] +
    first[firstAt + 1] * second[secondAt + 1] +
    first[firstAt + 2] * second[secondAt + 2]
  );
}

export function distance3(points: Float32Array, first: i32, second: i32): f32 {
  let squared: f32 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const step = points[first + axis] - points[second + axis];
    squared += step * step;
  }
  return Mathf.sqrt(squared);
}

export function copy3(to: Float32Array, toAt: i32, from: Float32Array, fromAt: i32): void {
  for (let axis = 0; axis < 3; axis++) to[toAt + axis] = from[fromAt + axis];
}

/** Takes from a vector what lies along a unit one. */
export function reject3(vectors: Float32Array, at: i32, units: Float32Array, unitAt: i32): void {
  const along = dot3(vectors, at, units, unitAt);
  for (let axis = 0; axis < 3; axis++) vectors[at + axis] -= along * units[unitAt + axis];
}
