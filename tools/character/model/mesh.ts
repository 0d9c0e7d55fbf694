import { vec3 } from 'gl-matrix';
import { jointIndex, SIDES, type Vec3 } from '../skeleton.ts';
import { createHead } from './head.ts';
import { createArm, createLeg } from './limbs.ts';
import { type Face, type Loft, type Point, triangulate, type Vec2, type Weights } from './loft.ts';
import { linearColour } from './palette.ts';
import { createSword } from './sword.ts';
import { createTorso } from './torso.ts';

export interface Influences {
  /** Four indices into `JOINTS`; 0 where the weight is 0, as glTF asks. */
  joints: number[];
  weights: number[];
}

export interface Vertex extends Influences {
  position: Vec3;
  normal: number[];
  uv: Vec2;
  colour: Vec3;
}

export interface Mesh {
  vertices: Vertex[];
  indices: number[];
}

const MAX_INFLUENCES: number = 4;
/** Share of an atlas cell left empty on each side, so that mipmaps do not bleed between parts. */
const UV_MARGIN: number = 0.04;

function packWeights(weights: Weights): Influences {
  const used = Object.entries(weights).filter(([, weight]) => weight > 1e-4);
  if (used.length > MAX_INFLUENCES) throw new Error(`Too many joints on one vertex: ${Object.keys(weights)}.`);
  const total = used.reduce((sum, [, weight]) => sum + weight, 0);
  const slots = Array.from({ length: MAX_INFLUENCES }, (_, i) => used.at(i));
  return {
    joints: slots.map((slot) => (slot ? jointIndex(slot[0]) : 0)),
    weights: slots.map((slot) => (slot ? slot[1] / total : 0)),
  };
}

/** Weighted by corner angle, so that the way a quad was split does not show in the shading. */
function smoothNormal(faces: Face[], point: Point, patch: string): number[] {
  const sum = [0, 0, 0];
  for (const face of faces) {
    const index = face.corners.findIndex((corner) => corner.point === point);
    if (index < 0 || face.patch !== patch) continue;
    const [a, b] = [1, 2].map((i) => vec3.sub([], face.corners[(index + i) % 3].point.position, point.position));
    vec3.scaleAndAdd(sum, sum, vec3.normalize([], vec3.cross([], a, b)), vec3.angle(a, b));
  }
  return [...vec3.normalize(sum, sum)];
}

/** Vertices are shared except across a crease, a change of colour or the part's UV seam. */
function appendPart(mesh: Mesh, faces: Face[], toAtlas: (uv: Vec2) => Vec2): void {
  const shared = new Map<string, number>();
  for (const { corners, colour, patch } of faces) {
    for (const { point, uv } of corners) {
      const key = `${patch} ${point.position} ${uv}`;
      const index = shared.get(key) ?? mesh.vertices.length;
      shared.set(key, index);
      mesh.indices.push(index);
      mesh.vertices[index] ??= {
        position: point.position,
        normal: smoothNormal(faces, point, patch),
        uv: toAtlas(uv),
        colour: linearColour(colour),
        ...packWeights(point.weights),
      };
    }
  }
}

export function listSoldierParts(): Loft[] {
  return [
    ...createTorso(),
    ...createHead(),
    ...SIDES.flatMap(createArm),
    ...SIDES.flatMap(createLeg),
    ...createSword(),
  ];
}

export function createMesh(parts: Loft[] = listSoldierParts()): Mesh {
  const cells = Math.ceil(Math.sqrt(parts.length));
  const inCell = (cell: number, value: number): number => (cell + UV_MARGIN + value * (1 - 2 * UV_MARGIN)) / cells;
  const mesh: Mesh = { vertices: [], indices: [] };
  for (const [i, part] of parts.entries()) {
    appendPart(mesh, triangulate(part), ([u, v]) => [inCell(i % cells, u), inCell(Math.floor(i / cells), v)]);
  }
  return mesh;
}
