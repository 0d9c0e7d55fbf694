// Makes the zones of a Tecplot file into one mesh.
import { Attribute } from '../attribute';
import { cornersOf, Shape } from '../cells/shapes';
import { Column, joinRest, placeColumns } from '../columns';
import { FileMesh } from '../file_mesh';
import { isNamePart, quoted, startsWith } from '../input/ascii';
import { TecplotBinary } from './tecplot_binary';
import { TecplotText } from './tecplot_text';
import { Zone } from './tecplot_zone';

export function readTecplot(mesh: FileMesh): void {
  const source = mesh.source;
  const names: string[] = [];
  const zones: Zone[] = [];
  if (startsWith(source.start, '#!TDV')) new TecplotBinary(source, names, zones).read();
  else new TecplotText(source, names, zones).read();
  if (zones.length === 0) source.failExpecting('a zone');
  const columns = listColumns(mesh, names, zones[0]);
  for (let index = 0; index < zones.length; index++) {
    const zone = zones[index];
    source.at = zone.place;
    mesh.beginPiece(source.isBinary ? 0 : 1);
    addValues(mesh, zone, columns, zones[0]);
    if (zone.isOrdered) zone.grid.addTo(mesh);
    else addElements(mesh, zone);
  }
}

/** The first zone says whether a variable belongs to the nodes or to the cells. */
function listColumns(mesh: FileMesh, names: string[], first: Zone): Column[] {
  const columns: Column[] = [];
  const ofNodes: Column[] = [];
  const ofCells: Column[] = [];
  for (let index = 0; index < names.length; index++) {
    // A coordinate may have its unit after it, as in "X [m]".
    const name = names[index];
    const hasUnit = index < 3 && name.toLowerCase().startsWith('xyz'.charAt(index)) && !isNamePart(name.charCodeAt(1));
    columns.push(new Column(hasUnit && (name.includes('[') || name.includes('(')) ? name.charAt(0) : name));
    (first.variables[index].isPerCell ? ofCells : ofNodes).push(columns[index]);
  }
  placeColumns(mesh, ofNodes);
  joinRest(ofNodes, mesh.pointData);
  joinRest(ofCells, mesh.cellData);
  return columns;
}

function addValues(mesh: FileMesh, zone: Zone, columns: Column[], first: Zone): void {
  for (let index = 0; index < columns.length; index++) {
    const variable = zone.variables[index];
    const isPassive = variable.values.length === 0 && (columns[index].attribute as Attribute).values !== mesh.positions;
    if (
      variable.isPerCell !== first.variables[index].isPerCell ||
      (!isPassive && variable.values.length !== zone.rowsOf(variable))
    ) {
      mesh.source.fail(
        `the variable ${quoted(columns[index].name)} does not fit this zone. Save each zone to a file of its own.`,
      );
    }
  }
  mesh.announceVertices(zone.nodeCount);
  for (let index = 0; index < columns.length; index++) {
    const values = zone.variables[index].values;
    const column = columns[index];
    const firstRow = zone.variables[index].isPerCell ? mesh.cellCount : mesh.firstVertex;
    if (values.length > 0) (column.attribute as Attribute).resize(firstRow + values.length);
    for (let row = 0; row < values.length; row++) column.set(firstRow + row, values.items[row]);
  }
}

function addElements(mesh: FileMesh, zone: Zone): void {
  if (zone.nodes.length !== zone.cornerCount) mesh.source.fail('the shared cells do not fit this zone');
  const corners = cornersOf(zone.shape);
  const nodes = zone.nodes.items;
  mesh.reserve(zone.shape, zone.cellCount);
  for (let at = 0; at < zone.nodes.length; at += corners) {
    // A zone of quads writes a triangle with its last corner twice.
    if (zone.shape === Shape.Quad && nodes[at + 2] === nodes[at + 3]) mesh.addCell(Shape.Triangle, nodes, at, 3);
    else mesh.addCell(zone.shape, nodes, at, corners);
  }
}
