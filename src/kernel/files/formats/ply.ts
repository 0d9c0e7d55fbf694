// Stanford PLY, as text and in both byte orders.
import { Attribute, Attributes, Role } from '../attribute';
import { Seams } from '../cells/seams';
import { Shape } from '../cells/shapes';
import { Column, findColumn, joinRest, joinRoles, placeColumns } from '../columns';
import { FileMesh } from '../file_mesh';
import { Source, sizeOf, Type } from '../input/source';
import { List } from '../list';
import { PlyElement, Property, readPlyHeader } from './ply_header';

export function readPly(mesh: FileMesh): void {
  const source = mesh.source;
  const elements = readPlyHeader(source);
  for (let index = 0; index < elements.length; index++) {
    if (elements[index].name !== 'vertex') continue;
    if (mesh.vertexCount > 0) source.fail('the header has two lists of vertices');
    source.require(elements[index].count, Type.U8);
    mesh.announceVertices(elements[index].count);
  }
  const reader = new PlyReader(mesh, source);
  for (let index = 0; index < elements.length; index++) reader.read(elements[index]);
  reader.finish();
}

class PlyReader {
  private uvs: List<f32> = new List<f32>();
  private seams: Seams | null = null;

  constructor(
    private mesh: FileMesh,
    private source: Source,
  ) {}

  read(element: PlyElement): void {
    this.source.require(<i64>element.count * element.properties.length, Type.U8);
    if (element.count === 0 || element.properties.length === 0) return;
    if (element.name === 'vertex') this.readVertices(element);
    else if (element.name === 'face') this.readFaces(element, Shape.Polygon);
    else if (element.name === 'tristrips') this.readFaces(element, Shape.Strip);
    else if (element.name === 'edge') this.readEdges(element);
    else for (let row = 0; row < element.count; row++) this.readRow(element, row, null, null);
  }

  finish(): void {
    const seams = this.seams;
    if (seams === null || this.mesh.positions.length === 0) return;
    seams.finish();
    const uvs = new Attribute('', 2, Role.Uv);
    uvs.values = changetype<List<f32>>(seams.keys);
    this.mesh.pointData.all.unshift(uvs);
  }

  private readVertices(element: PlyElement): void {
    const mesh = this.mesh;
    const columns = element.listColumns();
    placeColumns(mesh, columns);
    joinRoles(columns, mesh.pointData, false);
    joinRest(columns, mesh.pointData);
    mesh.positions.extend(element.count * 3);
    resizeAll(mesh.pointData, element.count);
    if (this.source.isBinary && columns.length === element.properties.length) this.readTable(element);
    else for (let row = 0; row < element.count; row++) this.readRow(element, row, null, null);
    normalizeColors(element, 0);
  }

  /** Rows of one size, a column at a time. */
  private readTable(element: PlyElement): void {
    const properties = element.properties;
    let stride = 0;
    for (let index = 0; index < properties.length; index++) stride += sizeOf(properties[index].type);
    let start = this.source.take(<i64>element.count * stride);
    for (let index = 0; index < properties.length; index++) {
      const property = properties[index];
      const attribute = property.attribute as Attribute;
      this.source.copyColumn(
        start,
        stride,
        property.type,
        element.count,
        attribute.values,
        property.part,
        attribute.size,
      );
      start += sizeOf(property.type);
    }
  }

  private readFaces(element: PlyElement, shape: Shape): void {
    const mesh = this.mesh;
    const indices = findList(element, 'vertex_ind');
    const uvs = findList(element, 'texcoord');
    if (indices === null) this.source.fail('the faces have no list called "vertex_indices"');
    if (uvs !== null && this.seams === null) this.seams = new Seams(mesh);
    const first = mesh.cellCount;
    if (shape === Shape.Polygon) {
      const columns = element.listColumns();
      joinRoles(columns, mesh.cellData, true);
      joinRest(columns, mesh.cellData);
      resizeAll(mesh.cellData, first + element.count);
      mesh.reserve(Shape.Triangle, element.count);
    }
    for (let row = this.readPlainTriangles(element); row < element.count; row++) {
      this.readRow(element, first + row, indices, uvs);
      if (uvs !== null) this.splitCorners();
      if (shape === Shape.Strip) this.addStrips();
      else mesh.addCorners(shape);
    }
    normalizeColors(element, first);
  }

  /** The usual binary file, for as long as its faces are triangles. Returns how many it read. */
  private readPlainTriangles(element: PlyElement): i32 {
    const source = this.source;
    const list = element.properties[0];
    const isPlain = element.name === 'face' && element.properties.length === 1 && sizeOf(list.countType) === 1;
    if (!source.isBinary || source.isBigEndian || !isPlain || (list.type | 1) !== Type.U32) return 0;
    const most = min(element.count, <i32>(source.end - source.at) / 13);
    let count = 0;
    while (count < most && load<u8>(source.at + count * 13) === 3) count++;
    this.mesh.addTriangles(source.at + 1, count, 13, 4);
    source.take(count * 13);
    return count;
  }

  private readEdges(element: PlyElement): void {
    const columns = element.listColumns();
    const ends = new Attribute('', 2, Role.None);
    ends.resize(1);
    for (let part = 0; part < 2; part++) {
      const column = findColumn(columns, part === 0 ? 'vertex1' : 'vertex2');
      if (column === null) this.source.fail('the edges lack "vertex1" or "vertex2"');
      (column as Column).attribute = ends;
      (column as Column).part = part;
    }
    for (let row = 0; row < element.count; row++) {
      this.readRow(element, 0, null, null);
      // A float holds every number up to the limit on vertices.
      for (let part = 0; part < 2; part++) this.mesh.corners.push(<i32>ends.values.items[part]);
      this.mesh.addCorners(Shape.Line);
    }
  }

  private readRow(element: PlyElement, row: i32, indices: Property | null, uvs: Property | null): void {
    const source = this.source;
    for (let index = 0; index < element.properties.length; index++) {
      const property = element.properties[index];
      if (!property.isList) {
        const value = <f32>source.number(property.type);
        if (property.attribute !== null) property.set(row, value);
        continue;
      }
      const count = source.integer(property.countType);
      if (property === indices) source.readIntegers(this.mesh.corners, count, property.type);
      else if (property === uvs) source.readFloats(this.uvs, count, property.type);
      else source.skip(count, property.type);
    }
  }

  private splitCorners(): void {
    const corners = this.mesh.corners;
    const bits = changetype<StaticArray<i32>>(this.uvs.items);
    const seams = this.seams as Seams;
    for (let corner = 0; corner < min(corners.length, this.uvs.length >> 1); corner++) {
      corners.items[corner] = seams.vertexFor(corners.items[corner], bits[corner * 2], bits[corner * 2 + 1]);
    }
    this.uvs.length = 0;
  }

  /** -1 begins a new strip. */
  private addStrips(): void {
    const corners = this.mesh.corners;
    for (let start = 0, at = 0; at <= corners.length; at++) {
      if (at < corners.length && corners.items[at] !== -1) continue;
      this.mesh.addCell(Shape.Strip, corners.items, start, at - start);
      start = at + 1;
    }
    corners.length = 0;
  }
}

function findList(element: PlyElement, prefix: string): Property | null {
  for (let index = 0; index < element.properties.length; index++) {
    const property = element.properties[index];
    if (property.isList && property.name.startsWith(prefix)) return property;
  }
  return null;
}

function resizeAll(attributes: Attributes, rows: i32): void {
  for (let index = 0; index < attributes.all.length; index++) attributes.all[index].resize(rows);
}

function normalizeColors(element: PlyElement, firstRow: i32): void {
  for (let index = 0; index < element.properties.length; index++) {
    const property = element.properties[index];
    const attribute = property.attribute;
    if (attribute === null || attribute.role !== Role.Color || property.part > 0 || property.type >= Type.F32) continue;
    attribute.divide(firstRow * attribute.size, property.type === Type.U16 ? 65535 : 255);
  }
}
