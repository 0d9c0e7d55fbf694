// TetGen's .node and .ele files, and those of Triangle, which have the same form.
import { MAX_FILE_VERTICES } from '../../layout.generated';
import { Attribute, Attributes } from '../attribute';
import { Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { HASH } from '../input/ascii';
import { Source, Type } from '../input/source';

export function readTetgen(mesh: FileMesh, elements: Source | null): void {
  readNodes(mesh, mesh.source);
  if (elements === null) return;
  mesh.source = elements;
  elements.origin = 'in the .ele file ';
  elements.comment = HASH;
  // meshio writes a header for each block of cells.
  do readElements(mesh, elements);
  while (elements.hasMore());
}

function readNodes(mesh: FileMesh, source: Source): void {
  source.origin = 'in the .node file ';
  source.comment = HASH;
  const count = source.count();
  const dimensions = source.whole();
  if (dimensions !== 2 && dimensions !== 3) source.fail(`the nodes have ${dimensions} dimensions, and not 2 or 3`);
  const columns = listColumns(source, mesh.pointData, 'attribute');
  if (source.hasMoreOnLine() && source.whole() !== 0) columns.push(mesh.pointData.add('marker', 1));
  source.require(<i64>count * dimensions, Type.F64);
  mesh.positions.reserve(min(count, MAX_FILE_VERTICES) * 3);
  for (let node = 0; node < count; node++) {
    mesh.numbers.add(source.whole());
    mesh.addVertex(source.decimalOnLine(), source.decimalOnLine(), dimensions === 3 ? source.decimalOnLine() : 0);
    readColumns(source, columns, node);
  }
}

function readElements(mesh: FileMesh, source: Source): void {
  const count = source.count();
  const nodes = source.whole();
  const shape = nodes === 3 || nodes === 6 ? Shape.Triangle : Shape.Tetrahedron;
  if (shape !== Shape.Triangle && nodes !== 4 && nodes !== 10)
    source.fail(`the cells have ${nodes} nodes, and not 3, 4, 6 or 10`);
  const columns = listColumns(source, mesh.cellData, 'region');
  source.require(<i64>count * nodes, Type.I32);
  mesh.reserve(shape, count);
  for (let cell = 0; cell < count; cell++) {
    source.whole();
    source.readIntegers(mesh.corners, nodes, Type.I32);
    mesh.addCorners(shape);
    readColumns(source, columns, mesh.cellCount - 1);
  }
}

function listColumns(source: Source, attributes: Attributes, stem: string): Attribute[] {
  const columns: Attribute[] = [];
  const count = source.hasMoreOnLine() ? source.whole() : 0;
  for (let number = 1; number <= count; number++)
    columns.push(attributes.findOrAdd(number > 1 ? `${stem} ${number}` : stem, 1));
  return columns;
}

function readColumns(source: Source, columns: Attribute[], row: i32): void {
  for (let index = 0; index < columns.length; index++) columns[index].setScalar(row, source.decimalOnLine());
  source.skipLine();
}
