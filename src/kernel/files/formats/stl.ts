// STL, as text and as bytes. Each triangle has three vertices of its own, and they take its normal.
import { Role } from '../attribute';
import { findFaceNormals } from '../build/normals';
import { FileMesh } from '../file_mesh';
import { Source, Type } from '../input/source';
import { List } from '../list';

const HEADER_SIZE = 80;
const FACET_SIZE = 50;

export function readStl(mesh: FileMesh): void {
  const normals = new List<f32>();
  if (isText(mesh.source)) readText(mesh, normals);
  else readBytes(mesh, normals);
  mesh.triangles.indices.reserve(mesh.vertexCount);
  for (let vertex = 0; vertex < mesh.vertexCount; vertex += 3) mesh.addTriangle(vertex, vertex + 1, vertex + 2);
  spreadNormals(mesh, normals.items);
}

/** Many binary files also begin with "solid". */
function isText(source: Source): bool {
  const size = <i64>(source.end - source.start) - HEADER_SIZE - 4;
  if (size >= 0 && size === <i64>load<u32>(source.start + HEADER_SIZE) * FACET_SIZE) return false;
  const isSolid = source.accept('solid');
  source.skipLine();
  const hasFacet = source.accept('facet') || source.accept('endsolid');
  source.at = source.start;
  return isSolid && hasFacet;
}

function readText(mesh: FileMesh, normals: List<f32>): void {
  const source = mesh.source;
  for (; source.hasMore(); source.skipLine()) {
    source.expect('solid');
    for (source.skipLine(); !source.accept('endsolid'); source.expect('endfacet')) {
      source.expect('facet');
      source.expect('normal');
      source.readFloats(normals, 3, Type.F32);
      source.expect('outer');
      source.expect('loop');
      for (let corner = 0; corner < 3; corner++) {
        source.expect('vertex');
        mesh.addVertex(<f32>source.decimal(), <f32>source.decimal(), <f32>source.decimal());
      }
      source.expect('endloop');
    }
  }
}

function readBytes(mesh: FileMesh, normals: List<f32>): void {
  const source = mesh.source;
  source.isBinary = true;
  source.take(HEADER_SIZE);
  const count = source.count();
  const start = source.take(<i64>count * FACET_SIZE);
  // A writer may fill the count in last.
  if (count === 0 && <i32>(source.end - source.at) >= FACET_SIZE)
    source.fail('data follows, but the count of triangles is 0');
  mesh.announceVertices(count * 3);
  mesh.positions.extend(count * 9);
  normals.extend(count * 3);
  for (let facet = 0; facet < count; facet++) {
    memory.copy(normals.addressOf(facet * 3), start + facet * FACET_SIZE, 12);
    memory.copy(mesh.positions.addressOf(facet * 9), start + facet * FACET_SIZE + 12, 36);
  }
}

/** Many writers leave the normals at zero. */
function spreadNormals(mesh: FileMesh, stored: StaticArray<f32>): void {
  const attribute = mesh.pointData.add('', 3, Role.Normal);
  attribute.resize(mesh.vertexCount);
  const to = attribute.values.items;
  let found: Float32Array | null = null;
  for (let at = 0; at < mesh.vertexCount; at += 3) {
    const isStored = abs(stored[at]) + abs(stored[at + 1]) + abs(stored[at + 2]) > 0;
    if (!isStored && found === null) {
      found = findFaceNormals(changetype<Float32Array>(mesh.positions.words()), mesh.triangles.indices.words()).values;
    }
    for (let axis = 0; axis < 3; axis++) {
      const value = isStored ? stored[at + axis] : (found as Float32Array)[at + axis];
      for (let corner = at; corner < at + 3; corner++) to[corner * 3 + axis] = value;
    }
  }
}
