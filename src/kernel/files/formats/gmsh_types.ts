import { Shape } from '../cells/shapes';
import { Text } from '../input/text';
import { CellRows } from '../rows';

/** A shape, and then pairs of an element type and its number of nodes. */
const FAMILIES: i32[][] = [
  [Shape.Triangle, 2, 3, 9, 6, 20, 9, 21, 10, 22, 12, 23, 15, 24, 15, 25, 21],
  [Shape.Tetrahedron, 4, 4, 11, 10, 29, 20, 30, 35, 31, 56],
  [Shape.Quad, 3, 4, 10, 9, 16, 8, 36, 16, 37, 25, 38, 36],
  [Shape.Hexahedron, 5, 8, 12, 27, 17, 20, 92, 64, 93, 125],
  [Shape.Line, 1, 2, 8, 3, 26, 4, 27, 5, 28, 6],
  [Shape.Wedge, 6, 6, 13, 18, 18, 15, 90, 40, 91, 75],
  [Shape.Pyramid, 7, 5, 14, 14, 19, 13],
  [Shape.Points, 15, 1],
];

export function setGmshType(cells: CellRows, type: i32, text: Text): void {
  for (let index = 0; index < FAMILIES.length; index++) {
    const family = FAMILIES[index];
    for (let at = 1; at < family.length; at += 2) {
      if (family[at] !== type) continue;
      cells.shape = family[0];
      cells.nodeCount = family[at + 1];
      return;
    }
  }
  text.fail(`the element type ${type} is unknown. Export elements of order 4 or lower.`);
}
