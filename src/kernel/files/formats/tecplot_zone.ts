import { MAX_FILE_ATTRIBUTES } from '../../layout.generated';
import { Grid } from '../cells/grid';
import { cornersOf, Shape } from '../cells/shapes';
import { Source } from '../input/source';
import { claimWords, List } from '../list';

/** By the numbers that a binary file gives its zone types. An ordered zone has no shape. */
const ZONE_SHAPES: Shape[] = [
  Shape.Unknown,
  Shape.Line,
  Shape.Triangle,
  Shape.Quad,
  Shape.Tetrahedron,
  Shape.Hexahedron,
];
const WORDS_A_VARIABLE = 32;

export function checkVariableCount(source: Source, count: i32): void {
  if (count < 1 || count > MAX_FILE_ATTRIBUTES)
    source.fail(`there must be 1 to ${MAX_FILE_ATTRIBUTES} variables, which is the limit`);
}

export class Variable {
  values: List<f32> = new List<f32>();
  isPerCell: bool = false;
  /** False if it is passive, and so all zero, or shared with an earlier zone. */
  isStored: bool = true;
}

/** One block of a Tecplot file: an ordered grid, or elements of one shape. */
export class Zone {
  shape: Shape = Shape.Unknown;
  grid: Grid = new Grid();
  nodeCount: i32 = 0;
  cellCount: i32 = 0;
  variables: Variable[] = [];
  nodes: List<i32> = new List<i32>();
  sharesNodes: bool = false;
  /** Where messages about its cells point. */
  place: usize = 0;

  constructor(
    private source: Source,
    variableCount: i32,
  ) {
    claimWords((variableCount + 4) * WORDS_A_VARIABLE);
    for (let index = 0; index < variableCount; index++) this.variables.push(new Variable());
  }

  get isOrdered(): bool {
    return this.shape === Shape.Unknown;
  }

  get cornerCount(): i64 {
    return <i64>this.cellCount * cornersOf(this.shape);
  }

  setType(type: i32): void {
    if (<u32>type >= <u32>ZONE_SHAPES.length) {
      this.source.fail('the type of a zone cannot be drawn. Export triangles, quads, tetrahedra or bricks.');
    }
    this.shape = ZONE_SHAPES[type];
  }

  countGrid(): void {
    this.nodeCount = this.grid.vertexCount;
    this.cellCount = this.grid.cellCount;
  }

  rowsOf(variable: Variable): i32 {
    return variable.isPerCell ? this.cellCount : this.nodeCount;
  }

  shareVariable(index: i32, earlier: Zone[], zone: i32): void {
    this.variables[index].values = this.pick(earlier, zone).variables[index].values;
    this.variables[index].isStored = false;
  }

  shareNodes(earlier: Zone[], zone: i32): void {
    this.nodes = this.pick(earlier, zone).nodes;
    this.sharesNodes = true;
  }

  private pick(earlier: Zone[], zone: i32): Zone {
    if (<u32>zone >= <u32>earlier.length)
      this.source.fail(`data is shared with zone ${zone + 1}, which does not come before`);
    return earlier[zone];
  }
}
