import { vec3 } from 'gl-matrix';

/** The arrays of a `LodSource`. */
export type TestMesh = Record<
  'positions' | 'normals' | 'uvs' | 'colors' | 'binds' | 'weights' | 'surfaces' | 'indices',
  number[]
>;

export interface Vertex {
  position: number[];
  normal?: number[];
  uv?: number[];
  color?: number[];
  /** Pairs of joint and weight. */
  skin?: number[][];
  surface?: number;
}

export function createMesh(): TestMesh {
  return { positions: [], normals: [], uvs: [], colors: [], binds: [], weights: [], surfaces: [], indices: [] };
}

export function addVertex(mesh: TestMesh, vertex: Vertex): number {
  const skin = [...(vertex.skin ?? [[0, 1]])].sort((a, b) => b[1] - a[1]);
  mesh.positions.push(...vertex.position);
  mesh.normals.push(...(vertex.normal ?? [0, 0, 1]));
  mesh.uvs.push(...(vertex.uv ?? [0, 0]));
  mesh.colors.push(...(vertex.color ?? [1, 1, 1, 1]));
  for (let i = 0; i < 8; i++) {
    mesh.binds.push(skin[i]?.[0] ?? 0);
    mesh.weights.push(skin[i]?.[1] ?? 0);
  }
  return mesh.surfaces.push(vertex.surface ?? 0) - 1;
}

export function positionOf(mesh: TestMesh, vertex: number): [number, number, number] {
  return [mesh.positions[vertex * 3], mesh.positions[vertex * 3 + 1], mesh.positions[vertex * 3 + 2]];
}

export function listTriangles(indices: number[]): number[][] {
  return Array.from({ length: indices.length / 3 }, (_, i) => indices.slice(i * 3, i * 3 + 3));
}

/** Adds a grid of quads over u and v from 0 to 1. */
export function addPatch(
  mesh: TestMesh,
  columns: number,
  rows: number,
  at: (u: number, v: number) => Vertex,
): TestMesh {
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const last = addVertex(mesh, at(column / columns, row / rows));
      const first = last - columns - 2;
      if (row > 0 && column > 0) mesh.indices.push(first, first + 1, last, first, last, last - 1);
    }
  }
  return mesh;
}

/** A unit sphere with a UV seam, and degenerate triangles at its poles. */
export function sphereAt(u: number, v: number): Vertex {
  const ring = Math.sin(v * Math.PI);
  const position = [ring * Math.sin(u * 2 * Math.PI), -Math.cos(v * Math.PI), ring * Math.cos(u * 2 * Math.PI)];
  return { position, normal: position, uv: [u, v] };
}

/** An open upright tube from y = 0 to 1 around the line at `x`. */
export function tubeAt(u: number, v: number, radius: number, x = 0): Vertex {
  const normal = [Math.sin(u * 2 * Math.PI), 0, Math.cos(u * 2 * Math.PI)];
  return { position: [x + normal[0] * radius, v, normal[2] * radius], normal };
}

const COPIED = [
  ['positions', 3],
  ['uvs', 2],
  ['colors', 4],
  ['binds', 8],
  ['weights', 8],
  ['surfaces', 1],
] as const;

/** The same triangles, each with vertices of its own and a flat normal. */
export function toFlatSoup(mesh: TestMesh): TestMesh {
  const soup = createMesh();
  for (const triangle of listTriangles(mesh.indices)) {
    const [a, b, c] = triangle.map((vertex) => positionOf(mesh, vertex));
    const normal = [...vec3.normalize([], vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a)))];
    for (const vertex of triangle) {
      for (const [name, width] of COPIED) soup[name].push(...mesh[name].slice(vertex * width, (vertex + 1) * width));
      soup.normals.push(...normal);
      soup.indices.push(soup.indices.length);
    }
  }
  return soup;
}
