// Replaces volumes by the faces that only one of them has, facing outwards.
import { FileMesh } from '../file_mesh';
import { List } from '../list';
import { FaceSet } from './face_set';
import { Primitives } from './primitives';
import { cornerOfFace, cornersOf, faceEndOf, firstFaceOf, Shape } from './shapes';

export function extractSurface(mesh: FileMesh): void {
  if (mesh.volumes.length === 0) return;
  const faces = new FaceSet(mesh.vertexCount);
  addVolumeFaces(mesh, faces);
  const volumeFaces = faces.count;
  addOwnFaces(mesh, faces);
  faces.beginFilling();
  addVolumeFaces(mesh, faces);
  addOwnFaces(mesh, faces);
  const isShown = faces.findShown(volumeFaces);
  dropCoveredFaces(mesh, isShown, volumeFaces);

  const items = mesh.volumes.items;
  for (let at = 0, number = 0; at < mesh.volumes.length; at += 2 + cornersOf(items[at + 1])) {
    const end = faceEndOf(items[at + 1]);
    for (let face = firstFaceOf(items[at + 1]); face < end; face++) if (isShown[number++]) emitFace(mesh, at, face);
  }
}

function addVolumeFaces(mesh: FileMesh, faces: FaceSet): void {
  const items = mesh.volumes.items;
  for (let at = 2; at < mesh.volumes.length; at += 2 + cornersOf(items[at - 1])) {
    if (items[at - 1] === Shape.Tetrahedron) {
      // The corners that its faces leave out.
      faces.addTetrahedron(items[at + 3], items[at + 2], items[at], items[at + 1]);
      continue;
    }
    const end = faceEndOf(items[at - 1]);
    for (let face = firstFaceOf(items[at - 1]); face < end; face++) {
      const a = items[at + cornerOfFace(face, 0)];
      const b = items[at + cornerOfFace(face, 1)];
      faces.add(a, b, items[at + cornerOfFace(face, 2)], items[at + cornerOfFace(face, 3)]);
    }
  }
}

/** Mesh generators also list a volume's boundary as cells, which would be drawn twice. */
function addOwnFaces(mesh: FileMesh, faces: FaceSet): void {
  const indices = mesh.triangles.indices.items;
  for (let at = 0; at < mesh.triangles.count * 3; at += 3) {
    faces.add(indices[at], indices[at + 1], indices[at + 2], indices[at + 2]);
  }
  const items = mesh.polygons.items;
  for (let at = 0; at < mesh.polygons.length; at += 2 + items[at + 1]) {
    if (items[at + 1] === 4) faces.add(items[at + 2], items[at + 3], items[at + 4], items[at + 5]);
  }
}

function dropCoveredFaces(mesh: FileMesh, isShown: StaticArray<bool>, firstFace: i32): void {
  let face = firstFace;
  const triangles = mesh.triangles;
  const indices = triangles.indices.items;
  mesh.triangles = new Primitives(3);
  for (let at = 0; at < triangles.count * 3; at += 3) {
    if (isShown[face++])
      mesh.triangles.addTriangle(triangles.cellOf(at / 3), indices[at], indices[at + 2], indices[at + 1]);
  }
  const polygons = mesh.polygons;
  const items = polygons.items;
  mesh.polygons = new List<i32>();
  for (let at = 0; at < polygons.length; at += 2 + items[at + 1]) {
    if (items[at + 1] === 4 && !isShown[face++]) continue;
    for (let index = 0; index < 2 + items[at + 1]; index++) mesh.polygons.push(items[at + index]);
  }
}

function emitFace(mesh: FileMesh, at: i32, face: i32): void {
  const items = mesh.volumes.items;
  // Formats disagree on which way a wedge turns, and files on all cells, so the geometry decides.
  const isInverted = signedVolume(mesh.positions.items, items, at + 2, items[at + 1]) < 0;
  const corners = mesh.corners;
  corners.length = 0;
  for (let step = 0; step < 4; step++) {
    const corner = isInverted ? -step & 3 : step;
    const vertex = items[at + 2 + cornerOfFace(face, corner)];
    if (vertex !== items[at + 2 + cornerOfFace(face, (corner + 1) & 3)]) corners.push(vertex);
  }
  if (corners.length === 3) mesh.triangles.addTriangle(items[at], corners.items[0], corners.items[1], corners.items[2]);
  else addQuad(mesh, items[at], corners.items[0], corners.items[1], corners.items[2], corners.items[3]);
}

export function addQuad(mesh: FileMesh, cell: i32, a: i32, b: i32, c: i32, d: i32): void {
  const at = mesh.polygons.extend(6);
  const items = mesh.polygons.items;
  items[at] = cell;
  items[at + 1] = 4;
  items[at + 2] = a;
  items[at + 3] = b;
  items[at + 4] = c;
  items[at + 5] = d;
}

function signedVolume(positions: StaticArray<f32>, nodes: StaticArray<i32>, at: i32, shape: i32): f64 {
  let volume: f64 = 0;
  for (let face = firstFaceOf(shape); face < faceEndOf(shape); face++) {
    const a = nodes[at + cornerOfFace(face, 0)];
    const c = nodes[at + cornerOfFace(face, 2)];
    // A face that begins at the first corner adds nothing.
    if (a === nodes[at]) continue;
    volume += tripleProduct(positions, nodes[at], a, nodes[at + cornerOfFace(face, 1)], c);
    volume += tripleProduct(positions, nodes[at], a, c, nodes[at + cornerOfFace(face, 3)]);
  }
  return volume;
}

/** Positive if the edges from `origin` to the other three vertices are right-handed. */
export function tripleProduct(positions: StaticArray<f32>, origin: i32, a: i32, b: i32, c: i32): f64 {
  let sum: f64 = 0;
  for (let x = 0; x < 3; x++) {
    const y = (x + 1) % 3;
    const z = (x + 2) % 3;
    const cross =
      edge(positions, origin, b, y) * edge(positions, origin, c, z) -
      edge(positions, origin, b, z) * edge(positions, origin, c, y);
    sum += edge(positions, origin, a, x) * cross;
  }
  return sum;
}

function edge(positions: StaticArray<f32>, from: i32, to: i32, axis: i32): f64 {
  return <f64>positions[to * 3 + axis] - positions[from * 3 + axis];
}
