import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../skeleton.ts';
import type { Colour } from './palette.ts';

export type Vec2 = readonly [number, number];
/** Influence by joint name. Normalised when the mesh is assembled. */
export type Weights = Record<string, number>;
export type Skin = Weights | ((position: Vec3) => Weights);

/** One cross-section. `colour` and `skin` hold until a later ring replaces them. */
export interface Ring {
  at: Vec3;
  /** Metres: a radius, or half width and half depth. 0 on an end ring closes the shape in a point. */
  size: number | Vec2;
  /** Of the band that begins here; a function paints it by column, counted from the front in both directions. */
  colour?: Colour | ((column: number) => Colour);
  skin?: Skin;
  /** Shades a hard edge here. A change of colour always does. */
  crease?: boolean;
  /** Metres by which the ring's front is shifted along the axis, and its back the other way. */
  slant?: number;
}

/** A closed surface stretched over a row of rings. */
export interface Loft {
  rings: Ring[];
  /** A number of sides, or unit points as [sideways, forwards], starting at the front. */
  outline: number | Vec2[];
  /** Where the outline's front points. Default +Z. */
  front?: Vec3;
  /** Normal of every ring. By default each ring faces along the path. */
  axis?: Vec3;
}

export interface Point {
  position: Vec3;
  weights: Weights;
}

export interface Face {
  corners: { point: Point; uv: Vec2 }[];
  colour: Colour;
  /** Faces share normals only within one patch. */
  patch: string;
}

type Row = Required<Pick<Ring, 'colour'>> & { points: Point[]; crease: boolean };

function circle(sides: number): Vec2[] {
  return Array.from({ length: sides }, (_, i): Vec2 => {
    const angle = (2 * Math.PI * i) / sides;
    return [Math.sin(angle), Math.cos(angle)];
  });
}

function placeRing({ rings, front = [0, 0, 1], axis }: Loft, index: number, outline: Vec2[]): Vec3[] {
  const { at, size, slant = 0 } = rings[index];
  const [width, depth] = typeof size === 'number' ? [size, size] : size;
  const path = vec3.sub([], (rings[index + 1] ?? rings[index]).at, (rings[index - 1] ?? rings[index]).at);
  const along = vec3.normalize([], axis ?? path);
  const sideways = vec3.normalize([], vec3.cross([], along, front));
  const forwards = vec3.cross([], sideways, along);
  return outline.map(([u, v]): Vec3 => {
    const coordinate = (i: number): number =>
      at[i] + sideways[i] * u * width + (forwards[i] * depth + along[i] * slant) * v;
    return [coordinate(0), coordinate(1), coordinate(2)];
  });
}

/** A pole is a row that repeats one point. Ends that are not poles get one, which caps them flat. */
function createRows(loft: Loft, outline: Vec2[]): Row[] {
  const rows: Row[] = [];
  let { colour, skin } = loft.rings[0];
  for (const [index, ring] of loft.rings.entries()) {
    colour = ring.colour ?? colour;
    skin = ring.skin ?? skin;
    if (!colour || !skin) throw new Error('The first ring of a loft needs a colour and a skin.');
    const source = skin;
    const toPoint = (position: Vec3): Point => ({
      position,
      weights: typeof source === 'function' ? source(position) : source,
    });
    const pole: Row = { colour, crease: false, points: new Array(outline.length).fill(toPoint(ring.at)) };
    const [first, last] = [index === 0, index === loft.rings.length - 1];
    if (first || ring.size === 0) rows.push(pole);
    if (ring.size === 0) continue;
    rows.push({ colour, crease: ring.crease ?? (first || last), points: placeRing(loft, index, outline).map(toPoint) });
    if (last) rows.push(pole);
  }
  return rows;
}

/** Outward-facing triangles, with UVs that fill the unit square. */
export function triangulate(loft: Loft): Face[] {
  const outline = typeof loft.outline === 'number' ? circle(loft.outline) : loft.outline;
  const sides = outline.length;
  const rows = createRows(loft, outline);
  const corner = (row: number, column: number): Face['corners'][number] => {
    const { points } = rows[row];
    const isPole = points[0] === points[1];
    return { point: points[column % sides], uv: [isPole ? 0.5 : column / sides, row / (rows.length - 1)] };
  };
  const faces: Face[] = [];
  let creases = 0;
  for (let row = 0; row < rows.length - 1; row++) {
    const { colour: paint, crease } = rows[row];
    if (crease) creases++;
    for (let column = 0; column < sides; column++) {
      const colour = typeof paint === 'function' ? paint(Math.min(column, sides - 1 - column)) : paint;
      const quad = [corner(row, column), corner(row, column + 1), corner(row + 1, column + 1), corner(row + 1, column)];
      // The diagonal flips halfway round, so that left and right shade alike.
      const start = column < sides / 2 ? 0 : 1;
      for (const first of [start, start + 2]) {
        const corners = [0, 1, 2].map((i) => quad[(first + i) % 4]);
        if (new Set(corners.map(({ point }) => point)).size < 3) continue;
        faces.push({ corners, colour, patch: `${creases} ${colour}` });
      }
    }
  }
  return faces;
}

/** A rounded square, for things that are boxier than a limb. */
export const BOX: Vec2[] = [
  [0.6, 1],
  [1, 0.6],
  [1, -0.6],
  [0.6, -1],
  [-0.6, -1],
  [-1, -0.6],
  [-1, 0.6],
  [-0.6, 1],
];

/** A low dome facing +Z: an eye, a stud or a badge. */
export function stud(at: Vec3, [width, height, depth]: Vec3, colour: Colour, skin: Skin, sides: number): Loft {
  return {
    outline: sides,
    front: [0, 1, 0],
    rings: [
      { at, size: [width, height], colour, skin },
      { at: [at[0], at[1], at[2] + depth], size: 0 },
    ],
  };
}
