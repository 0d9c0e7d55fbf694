/** The cells that every format's types come down to. Corners are in VTK's order, and further nodes are ignored. */
export enum Shape {
  Unknown,
  Points,
  Line,
  Triangle,
  Quad,
  Tetrahedron,
  Pyramid,
  Wedge,
  Hexahedron,
  PolyLine,
  Polygon,
  Strip,
  /** A quad and a hexahedron with their corners in rows, not in rings. */
  Pixel,
  Voxel,
  /** A polygon whose corners are followed by as many midpoints. */
  CurvedPolygon,
}

const CORNERS: StaticArray<u8> = [0, 0, 2, 3, 4, 4, 5, 6, 8, 0, 0, 0, 4, 8, 0];

/** 0 for a shape with any number. */
export function cornersOf(shape: Shape): i32 {
  return CORNERS[shape];
}

export function isVolume(shape: Shape): bool {
  return shape >= Shape.Tetrahedron && shape <= Shape.Hexahedron;
}

/** Each face is four corners, a hex digit each, anticlockwise from outside. A triangle repeats its last. */
const FACES: StaticArray<u16> = [
  0x0211, 0x0133, 0x1233, 0x2033, 0x0321, 0x0144, 0x1244, 0x2344, 0x3044, 0x0211, 0x3455, 0x0143, 0x1254, 0x2035,
  0x0321, 0x4567, 0x0154, 0x1265, 0x2376, 0x3047,
];
const FIRST_FACES: StaticArray<u8> = [0, 4, 9, 14, 20];

export function firstFaceOf(shape: Shape): i32 {
  return FIRST_FACES[shape - Shape.Tetrahedron];
}

export function faceEndOf(shape: Shape): i32 {
  return FIRST_FACES[shape - Shape.Tetrahedron + 1];
}

export function cornerOfFace(face: i32, corner: i32): i32 {
  return (<i32>FACES[face] >> (12 - 4 * corner)) & 15;
}
