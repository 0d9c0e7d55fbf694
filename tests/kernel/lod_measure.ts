import { vec3 } from 'gl-matrix';
import { listTriangles, positionOf, type TestMesh } from './lod_meshes.ts';

const PIXELS = 128;
/** Turns about the vertical axis, none of which the simplifier looks along. */
const YAWS = [0.3, 1.9, 3.7, 5.2];

export function areaOf(mesh: TestMesh, triangles: number[][]): number {
  let area = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((vertex) => positionOf(mesh, vertex));
    area += vec3.length(vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a))) / 2;
  }
  return area;
}

/** Pixels that front faces cover over a few views. */
export function countPixels(mesh: TestMesh, indices: number[]): number {
  const scale = PIXELS / mesh.positions.reduce((reach, value) => Math.max(reach, Math.abs(value)), 0);
  const positions = mesh.positions.map((value) => value * scale);
  let count = 0;
  for (const yaw of YAWS) {
    const covered = new Set<number>();
    for (const triangle of listTriangles(indices)) {
      const xs = triangle.map((i) => positions[i * 3] * Math.cos(yaw) + positions[i * 3 + 2] * Math.sin(yaw));
      const ys = triangle.map((i) => positions[i * 3 + 1]);
      fill(xs, ys, covered);
    }
    count += covered.size;
  }
  return count;
}

function fill(xs: number[], ys: number[], covered: Set<number>): void {
  const isLeft = (a: number, b: number, x: number, y: number) =>
    (xs[b] - xs[a]) * (y - ys[a]) > (ys[b] - ys[a]) * (x - xs[a]);
  for (let y = Math.floor(Math.min(...ys)) + 0.41; y < Math.max(...ys); y++) {
    for (let x = Math.floor(Math.min(...xs)) + 0.57; x < Math.max(...xs); x++) {
      if (isLeft(0, 1, x, y) && isLeft(1, 2, x, y) && isLeft(2, 0, x, y)) {
        covered.add(Math.floor(y) * PIXELS * 8 + Math.floor(x));
      }
    }
  }
}
