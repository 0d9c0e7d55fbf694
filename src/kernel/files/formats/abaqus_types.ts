// What the name of an Abaqus element type says: its family, and then mostly its number of nodes.
import { Shape } from '../cells/shapes';
import { isDigit, quoted, ZERO } from '../input/ascii';
import { Text } from '../input/text';

/** Connections and point masses, which have no shape. */
const UNDRAWN: string[] = ['mass', 'rotaryi', 'spring', 'dashpot', 'conn', 'dcoup', 'gap', 'heatcap', 'joint'];
const BEAMS: string[] = ['b', 'pipe', 'elbow'];
/** These families have "2D" or "3D" in their names, but are not solids. */
const RODS: string[] = ['t', 'rb', 'frame'];
const SHEETS: string[] = ['m', 'r', 'sfm', 'f'];

export class AbaqusType {
  /** Unknown for a type that is not drawn. */
  shape: Shape = Shape.Unknown;
  nodeCount: i32 = 0;

  identify(name: string, text: Text): void {
    for (let index = 0; index < UNDRAWN.length; index++) if (name.startsWith(UNDRAWN[index])) return;
    let at = 0;
    while (at < name.length && !isDigit(name.charCodeAt(at))) at++;
    const family = name.slice(0, at);
    const dimensions = name.charAt(at + 1) === 'd' ? name.charCodeAt(at) - ZERO : 0;
    let count = 0;
    for (at += dimensions > 0 ? 2 : 0; isDigit(name.charCodeAt(at)) && count < 100; at++)
      count = count * 10 + name.charCodeAt(at) - ZERO;
    // A beam's two digits are its dimensions and its order. STRI65 has 6 nodes with 5 freedoms each.
    if (BEAMS.includes(family)) count = count % 10 === 2 ? 3 : 2;
    else if (family === 'sax') count++;
    else if (family === 'stri' && count === 65) count = 6;
    this.nodeCount = count;
    if (family === 'pc') this.shape = Shape.Points;
    else if (count === 2 || dimensions === 1 || family === 'sax' || BEAMS.includes(family) || RODS.includes(family))
      this.shape = Shape.PolyLine;
    else if (family === 'sc' || family === 'css' || (dimensions === 3 && !SHEETS.includes(family)))
      this.shape = solidOf(count);
    else if (count === 3 || count === 6) this.shape = Shape.Triangle;
    else if (count === 4 || count === 8 || count === 9) this.shape = Shape.Quad;
    if (this.shape === Shape.Unknown)
      text.fail(`the element type ${quoted(name)} is unknown. Export standard solids, shells or beams.`);
  }
}

function solidOf(nodeCount: i32): Shape {
  if (nodeCount === 4 || nodeCount === 10) return Shape.Tetrahedron;
  if (nodeCount === 5 || nodeCount === 13) return Shape.Pyramid;
  if (nodeCount === 6 || nodeCount === 15) return Shape.Wedge;
  return nodeCount === 8 || nodeCount === 20 || nodeCount === 27 ? Shape.Hexahedron : Shape.Unknown;
}
