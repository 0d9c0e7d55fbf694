// Geomview's OFF, as text and as bytes. Letters before "OFF" announce UVs, colours and normals.
import { Attribute, Role } from '../attribute';
import { Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { HASH, startsWith } from '../input/ascii';
import { Source, Type } from '../input/source';
import { List } from '../list';

export function readOff(mesh: FileMesh): void {
  const source = mesh.source;
  source.comment = HASH;
  source.peek();
  const uvs = skipLetters(source, 'st') ? mesh.pointData.add('', 2, Role.Uv) : null;
  const colors = skipLetters(source, 'c') ? mesh.pointData.add('', 4, Role.Color) : null;
  const normals = skipLetters(source, 'n') ? mesh.pointData.add('', 3, Role.Normal) : null;
  // Some files have no space between this and the first count.
  if (!skipLetters(source, 'off')) source.failExpecting('"OFF"');
  source.isBinary = source.accept('binary');
  source.isBigEndian = true;
  source.beginData();
  const vertexCount = source.count();
  const faceCount = source.count();
  if (source.isBinary || source.hasMoreOnLine()) source.integer(Type.I32);
  source.require(<i64>vertexCount * 3 + faceCount, Type.F32);
  mesh.announceVertices(vertexCount);
  mesh.positions.reserve(vertexCount * 3);
  const rest = new List<f32>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    source.readFloats(mesh.positions, 3, Type.F32);
    if (normals !== null) source.readFloats(normals.values, 3, Type.F32);
    readRest(source, rest, (colors === null ? 0 : 4) + (uvs === null ? 0 : 2));
    if (uvs !== null) {
      if (rest.length < 2) source.failExpecting('a texture coordinate');
      rest.length -= 2;
      for (let part = 0; part < 2; part++) uvs.values.push(rest.items[rest.length + part]);
    }
    if (colors !== null) setColor(colors, vertex, rest);
  }
  readFaces(mesh, faceCount, rest);
}

function readFaces(mesh: FileMesh, count: i32, rest: List<f32>): void {
  const source = mesh.source;
  let colors: Attribute | null = null;
  mesh.reserve(Shape.Triangle, count);
  for (let face = 0; face < count; face++) {
    source.readIntegers(mesh.corners, source.integer(Type.I32), Type.I32);
    mesh.addCorners(Shape.Polygon);
    readRest(source, rest, source.isBinary ? source.count() : 0);
    if (colors === null && rest.length >= 3) colors = mesh.cellData.add('color', 4);
    if (colors !== null) setColor(colors, face, rest);
  }
}

function skipLetters(source: Source, letters: string): bool {
  if (!startsWith(source.at, letters)) return false;
  source.at += letters.length;
  return true;
}

/** The numbers up to the end of the line, or in a binary file `count` of them. */
function readRest(source: Source, rest: List<f32>, count: i32): void {
  rest.length = 0;
  if (source.isBinary) source.readFloats(rest, count, Type.F32);
  else while (source.hasMoreOnLine()) rest.push(<f32>source.decimal());
}

/** A colour runs to 1 or to 255. Rows that have none are white. */
function setColor(colors: Attribute, row: i32, parts: List<f32>): void {
  const values = colors.values;
  while (values.length < (row + 1) * 4) values.push(1);
  if (parts.length < 3) return;
  const count = min(parts.length, 4);
  let full: f32 = 1;
  for (let part = 0; part < count; part++) if (parts.items[part] > 1) full = 255;
  for (let part = 0; part < count; part++) values.items[row * 4 + part] = parts.items[part] / full;
}
