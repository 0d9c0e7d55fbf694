// Nastran's bulk data. Its cards come in any order, so the elements wait until all nodes are known.
import { cornersOf, Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { COMMA } from '../input/ascii';
import { CommaLine } from '../input/comma_line';
import { List } from '../list';
import { Card, codeOf } from './nastran_card';
import { isSystem, Systems } from './nastran_systems';

const GRID = codeOf('grid');
const BEGIN = codeOf('begin');
const END = codeOf('enddata');
/** These two have no property, so their nodes begin a field sooner. */
const CONROD = codeOf('conrod');
const PLOTEL = codeOf('plotel');
/** Its corners and midpoints alternate. */
const CTRIAX6 = codeOf('ctriax6');
/** The field of a GRID that comes after its coordinates. */
const DISPLACEMENT_SYSTEM = 5;
/** A waiting element is its place in the file, its shape, its property, and then its corners. */
const HEAD = 3;

function listShapes(): Map<u64, Shape> {
  const shapes = new Map<u64, Shape>();
  addShape(shapes, Shape.Line, 'cbar cbeam crod ctube conrod plotel');
  addShape(shapes, Shape.Triangle, 'ctria3 ctria6 ctriar ctrax3 ctrax6 ctriax ctriax6');
  addShape(shapes, Shape.Quad, 'cquad cquad4 cquad8 cquad9 cquadr cquadx cshear');
  addShape(shapes, Shape.Tetrahedron, 'ctetra');
  addShape(shapes, Shape.Pyramid, 'cpyra cpyram');
  addShape(shapes, Shape.Wedge, 'cpenta');
  addShape(shapes, Shape.Hexahedron, 'chexa');
  return shapes;
}

function addShape(shapes: Map<u64, Shape>, shape: Shape, names: string): void {
  const list = names.split(' ');
  for (let index = 0; index < list.length; index++) shapes.set(codeOf(list[index]), shape);
}

export function readNastran(mesh: FileMesh): void {
  const source = mesh.source;
  const shapes = listShapes();
  const card = new Card(source);
  const line = new CommaLine(source);
  const systems = new Systems(source);
  // Pairs of a vertex and the system that it stands in.
  const placed = new List<i32>();
  const waiting = new List<i32>();
  let hasBegun = false;
  while (card.next() && card.name !== END) {
    if (card.name === GRID) readGrid(mesh, card, line, placed);
    else if (shapes.has(card.name)) readElement(card, shapes.get(card.name), waiting);
    else if (isSystem(card.name)) {
      card.split();
      systems.add(card);
    } else source.skipLine();
    if (card.name === BEGIN) hasBegun = true;
  }
  // A file that is meant to be included has neither line.
  if (card.name !== END && (hasBegun || mesh.vertexCount === 0))
    source.failExpecting(hasBegun ? '"ENDDATA"' : 'a GRID');
  for (let at = 0; at < placed.length; at += 2)
    systems.resolve(placed.items[at + 1], mesh.positions.items, placed.items[at] * 3);
  if (waiting.length > 0) addElements(mesh, waiting);
}

function readGrid(mesh: FileMesh, card: Card, line: CommaLine, placed: List<i32>): void {
  card.split();
  if (card.whole(1) !== 0) {
    placed.push(mesh.vertexCount);
    placed.push(card.whole(1));
  }
  mesh.numbers.add(card.whole(0));
  if (!card.isFree || card.isBlank(DISPLACEMENT_SYSTEM) || !readWithCommas(mesh, card, line))
    mesh.addVertex(<f32>card.real(2), <f32>card.real(3), <f32>card.real(4));
}

/** The two fields after the coordinates are usually 0, and nothing or a list such as 123456. */
function isFollowedByConstraints(card: Card): bool {
  const constraints = DISPLACEMENT_SYSTEM + 1;
  if (card.real(DISPLACEMENT_SYSTEM) !== 0 || !card.isBlank(constraints + 1)) return false;
  return card.isBlank(constraints) || card.sizeOf(constraints) >= 3;
}

/** Nastran's reals have a point. Where they have none and run on into the next fields, their commas are decimal. */
function readWithCommas(mesh: FileMesh, card: Card, line: CommaLine): bool {
  const source = mesh.source;
  const resume = source.at;
  source.at = card.placeOf(2);
  line.survey();
  const hasCommas = line.overflows(3) && !(line.isCrowded && isFollowedByConstraints(card));
  if (line.overflows(3) && !hasCommas) line.noteDoubt();
  if (hasCommas) {
    line.readAsDecimal(3);
    source.separator = COMMA;
    mesh.addVertex(source.decimalOnLine(), source.decimalOnLine(), source.decimalOnLine());
    source.separator = -1;
  }
  source.at = resume;
  return hasCommas;
}

function readElement(card: Card, shape: Shape, waiting: List<i32>): void {
  card.split();
  const first = card.name === CONROD || card.name === PLOTEL ? 1 : 2;
  const step = card.name === CTRIAX6 ? 2 : 1;
  waiting.push(<i32>card.start);
  waiting.push(shape);
  waiting.push(first === 2 ? card.whole(1) : 0);
  for (let corner = 0; corner < cornersOf(shape); corner++) waiting.push(card.whole(first + corner * step));
}

function addElements(mesh: FileMesh, waiting: List<i32>): void {
  const properties = mesh.cellData.add('property', 1).values;
  const items = waiting.items;
  for (let at = 0; at < waiting.length; at += HEAD + cornersOf(items[at + 1])) {
    mesh.source.at = items[at];
    properties.push(<f32>items[at + 2]);
    mesh.addCell(items[at + 1], items, at + HEAD, cornersOf(items[at + 1]));
  }
}
