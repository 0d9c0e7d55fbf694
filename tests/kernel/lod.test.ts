import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { CHARACTERS } from '../support/assets.ts';
import { readCharacter } from './lod_characters.ts';
import { areaOf, countPixels } from './lod_measure.ts';
import {
  addPatch,
  addVertex,
  createMesh,
  listTriangles,
  positionOf,
  sphereAt,
  type TestMesh,
  toFlatSoup,
  tubeAt,
  type Vertex,
} from './lod_meshes.ts';
import { type Level, simplify } from './lod_wasm.ts';

function createSphere(rows = 24): TestMesh {
  return addPatch(createMesh(), rows * 2, rows, sphereAt);
}

/** Builds the chain and checks what every chain promises. */
function buildChain(mesh: TestMesh, maxLevels?: number): Level[] {
  const { levels } = simplify(mesh, maxLevels);
  let previous = { indices: mesh.indices, error: 0 };
  for (const level of levels) {
    expect(level.indices.length).toBeGreaterThan(0);
    expect(level.indices.length).toBeLessThanOrEqual(previous.indices.length / 2);
    expect(level.error).toBeGreaterThan(previous.error);
    expect(level.error).toBeLessThan(Infinity);
    const broken = listTriangles(level.indices).filter(
      (triangle) =>
        new Set(triangle).size < 3 ||
        triangle.some((vertex) => !(vertex in mesh.surfaces) || mesh.surfaces[vertex] !== mesh.surfaces[triangle[0]]),
    );
    expect(broken).toEqual([]);
    previous = level;
  }
  return levels;
}

function coarsest(levels: Level[]): number[][] {
  return listTriangles(levels[levels.length - 1].indices);
}

describe('the chain', () => {
  it('is empty for an empty, tiny or wholly degenerate mesh', () => {
    expect(buildChain(createMesh())).toEqual([]);
    expect(buildChain(createSphere(3))).toEqual([]);
    expect(buildChain(addPatch(createMesh(), 20, 20, () => ({ position: [1, 2, 3] })))).toEqual([]);
  });

  it('about halves each level, down to a few dozen triangles', () => {
    const counts = buildChain(createSphere()).map((level) => level.indices.length / 3);
    for (let i = 1; i < counts.length; i++) expect(counts[i] / counts[i - 1]).toBeGreaterThan(0.4);
    expect(counts.at(-1)).toBeGreaterThan(30);
    expect(counts.at(-1)).toBeLessThan(90);
  });

  it('gets steeper to fit maxLevels', () => {
    expect(buildChain(createSphere(), 0)).toEqual([]);
    const levels = buildChain(createSphere(), 2);
    expect(levels).toHaveLength(2);
    expect(coarsest(levels).length).toBeLessThan(90);
  });

  it('is the same every time', () => {
    expect(simplify(createSphere())).toEqual(simplify(createSphere()));
  });

  it('reports errors in model units, near the depth of a face under the sphere', () => {
    const mesh = createSphere();
    mesh.positions = mesh.positions.map((value) => value * 100);
    for (const level of buildChain(mesh)) {
      const depths = listTriangles(level.indices).map((triangle) => {
        const [a, b, c] = triangle.map((vertex) => positionOf(mesh, vertex));
        return 100 - Math.hypot(...a.map((value, axis) => (value + b[axis] + c[axis]) / 3));
      });
      expect(level.error).toBeGreaterThan(Math.max(...depths) * 0.4);
      expect(level.error).toBeLessThan(Math.max(...depths) * 1.2);
    }
  });

  it('takes memory in proportion to the mesh', () => {
    const mesh = createSphere(128);
    expect(simplify(mesh).bytes / (mesh.indices.length / 3)).toBeLessThan(300);
  });
});

describe('awkward meshes', () => {
  it('welds a flat-shaded soup and shares its vertices at coarse levels', () => {
    const soup = toFlatSoup(createSphere());
    const triangles = coarsest(buildChain(soup));
    expect(new Set(triangles.flat()).size).toBeLessThan(triangles.length * 0.7);
    expect(areaOf(soup, triangles)).toBeGreaterThan(4 * Math.PI * 0.85);
  });

  it.each(['counter-clockwise', 'clockwise'])('gives the faces of a %s box their own normals', (winding) => {
    const squareTube = addPatch(createMesh(), 4, 40, (u, v) => tubeAt(u, v, 0.5));
    const soup = toFlatSoup(squareTube);
    if (winding === 'clockwise') soup.indices.reverse();
    for (const triangle of coarsest(buildChain(soup))) {
      const [a, b, c] = triangle.map((vertex) => soup.normals.slice(vertex * 3, vertex * 3 + 3));
      expect(Math.min(vec3.dot(a, b), vec3.dot(a, c))).toBeCloseTo(1);
    }
  });

  it.each([1, 2])('keeps the border of a sheet with %i side(s)', (sides) => {
    const mesh = addPatch(createMesh(), 30, 30, (u, v) => ({ position: [u, v, 0] }));
    if (sides === 2) addPatch(mesh, 30, 30, (u, v) => ({ position: [v, u, 0], normal: [0, 0, -1] }));
    expect(areaOf(mesh, coarsest(buildChain(mesh)))).toBeCloseTo(sides, 1);
  });

  it('copes with fins on one edge, doubled and degenerate triangles, and values that are not numbers', () => {
    const mesh = createMesh();
    for (const angle of [0, 2, 4, 4]) {
      addPatch(mesh, 12, 12, (u, v) => ({ position: [u * Math.cos(angle), v, u * Math.sin(angle)] }));
    }
    mesh.indices.push(0, 0, 1, 0, 1, 2, 5, 6, addVertex(mesh, { position: [Number.NaN, 0, Infinity] }));
    mesh.normals.fill(Number.NaN, 0, 90);
    mesh.uvs.fill(Number.NaN, 0, 60);
    expect(areaOf(mesh, coarsest(buildChain(mesh)))).toBeCloseTo(3, 1);
  });

  it('reduces a cone whose tip has thousands of triangles', () => {
    const mesh = addPatch(createMesh(), 3000, 1, (u, v) => tubeAt(u, v, 1 - v));
    expect(coarsest(buildChain(mesh)).length).toBeLessThan(90);
  });

  it('drops small loose pieces before the body', () => {
    const mesh = createSphere();
    const bodyVertices = mesh.surfaces.length;
    for (let i = 0; i < 200; i++) {
      addPatch(mesh, 1, 1, (u, v) => ({ position: [Math.cos(i) + u * 0.01, Math.sin(i) + v * 0.01, 0] }));
    }
    expect(Math.max(...coarsest(buildChain(mesh)).flat())).toBeLessThan(bodyVertices);
  });
});

describe('skins', () => {
  it('never joins two legs that touch', () => {
    const mesh = createMesh();
    for (const leg of [0, 1]) addPatch(mesh, 16, 30, (u, v) => ({ ...tubeAt(u, v, 0.1, leg * 0.2), skin: [[leg, 1]] }));
    for (const level of buildChain(mesh)) {
      const legs = listTriangles(level.indices).map((triangle) => triangle.map((i) => mesh.binds[i * 8]).join(''));
      expect(new Set(legs)).toEqual(new Set(['000', '111']));
    }
  });

  it.each([0.001, 0.2])('keeps a ring at the elbow of a straight arm whose weights blend over %f', (blend) => {
    const mesh = addPatch(createMesh(), 16, 40, (u, v) => {
      const weight = Math.min(Math.max((v - 0.51) / blend + 0.5, 0), 1);
      return { ...tubeAt(u, v, 0.06), skin: [0, 1].map((joint) => [joint, joint ? weight : 1 - weight]) };
    });
    const heights = [...new Set(coarsest(buildChain(mesh)).flat())].map((vertex) => positionOf(mesh, vertex)[1]);
    expect(heights.filter((height) => Math.abs(height - 0.5) < 0.13).length).toBeGreaterThanOrEqual(4);
  });
});

describe('colours', () => {
  it.each<[string, (band: number) => Partial<Vertex>]>([
    ['surfaces', (band) => ({ surface: band })],
    ['palette cells', (band) => ({ uv: [band / 8, 0] })],
    ['vertex colours', (band) => ({ color: [band / 2, 0, 0, 1] })],
  ])('keeps bands of %s apart and in place', (_name, paint) => {
    const mesh = createMesh();
    for (const band of [0, 1, 2]) {
      addPatch(mesh, 24, 10, (u, v) => ({ ...tubeAt(u, (band + v) / 3, 0.2), ...paint(band) }));
    }
    const bandOf = (vertex: number) => Math.floor((vertex * 3) / mesh.surfaces.length);
    const triangles = coarsest(buildChain(mesh));
    for (const band of [0, 1, 2]) {
      const own = triangles.filter((triangle) => triangle.every((vertex) => bandOf(vertex) === band));
      expect(areaOf(mesh, own) / areaOf(mesh, triangles)).toBeCloseTo(1 / 3, 1);
    }
  });

  it('stretches no triangle across the seam of a wrapped texture', () => {
    const mesh = addPatch(createMesh(), 32, 32, (u, v) => ({ ...tubeAt(u, v, 0.3), uv: [u, v] }));
    for (const triangle of coarsest(buildChain(mesh))) {
      const us = triangle.map((vertex) => mesh.uvs[vertex * 2]);
      expect(Math.max(...us) - Math.min(...us)).toBeLessThan(0.5);
    }
  });
});

describe.skipIf(!CHARACTERS)('characters from GAT_TEST_ASSETS', () => {
  // The least coverage before the levels are grown. Models of many loose pieces shrink most.
  it.each([
    ['quaternius_ual/AnimationLibrary_Godot_Standard.gltf', 0.9],
    ['kaykit_knight/Knight.glb', 0.65],
    ['gdquest_mannequiny/mannequiny-0.3.0.glb', 0.55],
    ['robot_expressive/RobotExpressive.glb', 0.65],
    ['khronos/Fox/Fox.gltf', 0.9],
  ])('%s keeps its pixels on few vertices', async (file, least) => {
    const mesh = await readCharacter(join(CHARACTERS, file));
    const levels = buildChain(mesh);
    const pixels = countPixels(mesh, mesh.indices);
    for (const level of levels) expect(countPixels(mesh, level.indices) / pixels).toBeGreaterThan(least);
    expect(coarsest(levels).length).toBeLessThan(90);
    expect(new Set(coarsest(levels).flat()).size).toBeLessThan(100);
  });
});
