// VTK's XML files of unstructured grids (.vtu) and polygonal data (.vtp). Their pieces become one mesh.
import { Attributes, Role } from '../attribute';
import { Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { quoted } from '../input/ascii';
import { Type } from '../input/source';
import { Tag, Xml } from '../input/xml';
import { POLYDATA_SHAPES, VtkCells } from './vtk_cells';
import { typeOf, XmlArrays } from './vtk_xml_arrays';

/** In the order of POLYDATA_SHAPES. */
const POLYDATA_SECTIONS: string[] = ['verts', 'lines', 'polys', 'strips'];

export function readVtkXml(mesh: FileMesh): void {
  const source = mesh.source;
  const xml = new Xml(source);
  const root = xml.next() as Tag;
  if (root.name !== 'vtkfile') source.fail(`the first tag is ${quoted(root.name)}, and not "VTKFile"`);
  const type = root.get('type');
  if (type !== 'UnstructuredGrid' && type !== 'PolyData') {
    source.fail(`the dataset is ${quoted(type)}. Save it as an unstructured grid or as polygonal data.`);
  }
  const values = new XmlArrays(source, root);
  const pieces: Piece[] = [];
  for (let tag = xml.next(); tag !== null; tag = xml.next()) {
    if (tag.name === 'appendeddata') {
      values.findAppended(tag);
      break;
    }
    const parent = tag.parent;
    if (tag.name === 'piece') pieces.push(new Piece(tag, mesh, values));
    else if (tag.name === 'dataarray' && parent !== null && pieces.length > 0) {
      const piece = pieces[pieces.length - 1];
      if (parent.parent === piece.tag) piece.arrays.push(tag);
    }
  }
  for (let index = 0; index < pieces.length; index++) pieces[index].read(type === 'PolyData');
}

class Piece {
  arrays: Tag[] = [];

  constructor(
    public tag: Tag,
    private mesh: FileMesh,
    private values: XmlArrays,
  ) {}

  read(isPolydata: bool): void {
    const mesh = this.mesh;
    const firstCell = mesh.cellCount;
    const count = this.tag.count('numberofpoints', 0, mesh.source);
    this.pointAt(this.tag);
    mesh.beginPiece(0);
    mesh.announceVertices(count);
    if (count > 0) this.readPoints(count);
    if (!isPolydata) this.readCells('cells', Shape.Unknown);
    else
      for (let index = 0; index < POLYDATA_SECTIONS.length; index++)
        this.readCells(POLYDATA_SECTIONS[index], POLYDATA_SHAPES[index]);
    this.readData('pointdata', mesh.pointData, mesh.firstVertex, count);
    this.readData('celldata', mesh.cellData, firstCell, mesh.cellCount - firstCell);
  }

  private pointAt(tag: Tag): void {
    this.mesh.source.at = tag.content;
    this.mesh.source.isBinary = false;
  }

  /** An empty name finds any. */
  private find(section: string, name: string): Tag {
    for (let index = 0; index < this.arrays.length; index++) {
      const array = this.arrays[index];
      if ((array.parent as Tag).name === section && (name === '' || array.get('name').toLowerCase() === name))
        return array;
    }
    this.pointAt(this.tag);
    this.mesh.source.fail(`the piece has no array of ${name === '' ? section : name}`);
    return this.tag;
  }

  private readPoints(count: i32): void {
    const array = this.find('points', '');
    this.pointAt(array);
    if (array.count('numberofcomponents', 3, this.mesh.source) !== 3)
      this.mesh.source.fail('the points do not have 3 components');
    this.values.readFloats(array, this.mesh.positions, count * 3);
  }

  private readCells(section: string, shape: Shape): void {
    const count = this.tag.count(`numberof${section}`, 0, this.mesh.source);
    if (count === 0) return;
    const nodes = this.find(section, 'connectivity');
    const cells = new VtkCells(shape, nodes.content);
    this.values.readIntegers(this.find(section, 'offsets'), cells.ends, count);
    this.values.readIntegers(nodes, cells.nodes, cells.ends.items[count - 1]);
    if (shape === Shape.Unknown) this.values.readIntegers(this.find(section, 'types'), cells.types, count);
    this.pointAt(nodes);
    cells.addTo(this.mesh);
  }

  private readData(section: string, target: Attributes, firstRow: i32, count: i32): void {
    for (let index = 0; index < this.arrays.length; index++) {
      const array = this.arrays[index];
      const parent = array.parent as Tag;
      // Strings and bits have no type here.
      if (parent.name !== section || typeOf(array) < 0) continue;
      this.pointAt(array);
      const size = array.count('numberofcomponents', 1, this.mesh.source);
      const role = roleOf(array, parent, size);
      const attribute = target.resume(array.get('name'), size, firstRow, role);
      this.values.readFloats(array, attribute.values, <i64>count * size);
      if (role === Role.Color) attribute.divide(firstRow * size, 255);
    }
  }
}

function roleOf(array: Tag, section: Tag, size: i32): Role {
  const name = array.get('name');
  if (name === '') return Role.None;
  if (name === section.get('normals')) return Role.Normal;
  if (name === section.get('tcoords')) return Role.Uv;
  // VTK shows active scalars of this kind as they are.
  const isColor = name === section.get('scalars') && typeOf(array) === Type.U8 && (size === 3 || size === 4);
  return isColor ? Role.Color : Role.None;
}
