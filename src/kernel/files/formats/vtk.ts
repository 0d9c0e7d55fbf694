// Legacy VTK, as text and as bytes: polygonal data, unstructured grids, and the three kinds of structured grid.
import { Grid } from '../cells/grid';
import { Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { HASH, quoted } from '../input/ascii';
import { Source, Type } from '../input/source';
import { List } from '../list';
import { VtkArrays, vtkTypeOf } from './vtk_arrays';
import { POLYDATA_SHAPES, VtkCells } from './vtk_cells';

/** In the order of POLYDATA_SHAPES, and then the cells of an unstructured grid. */
const CELL_SECTIONS: string[] = ['vertices', 'lines', 'polygons', 'triangle_strips', 'cells'];
const MIXED = 4;
const AXIS_SECTIONS: string[] = ['x_coordinates', 'y_coordinates', 'z_coordinates'];
const DATASETS: string[] = [
  'polydata',
  'unstructured_grid',
  'structured_grid',
  'rectilinear_grid',
  'structured_points',
];

export function readVtk(mesh: FileMesh): void {
  new VtkReader(mesh, mesh.source).read();
}

class VtkReader {
  private cells: Array<VtkCells | null> = new Array<VtkCells | null>(CELL_SECTIONS.length);
  private grid: Grid | null = null;
  private axes: List<f32>[] = [new List<f32>(), new List<f32>(), new List<f32>()];
  private origin: StaticArray<f64> = [0, 0, 0];
  private spacing: StaticArray<f64> = [1, 1, 1];
  private hasPoints: bool = false;

  constructor(
    private mesh: FileMesh,
    private source: Source,
  ) {}

  read(): void {
    const source = this.source;
    const dataset = this.readHeader();
    const arrays = new VtkArrays(source);
    while (source.hasMore()) {
      const start = source.at;
      const kind = source.name();
      if (kind === 'point_data' || kind === 'cell_data') this.beginArrays(arrays, kind === 'point_data');
      else if (!arrays.read(kind) && !this.readGeometry(kind)) {
        source.at = start;
        source.failExpecting('a section of a VTK file');
      }
    }
    const grid = this.grid;
    if (grid === null && !this.hasPoints) source.failExpecting('"POINTS"');
    if (grid !== null) this.addGrid(grid, dataset);
    for (let index = 0; index < this.cells.length; index++) {
      const cells = this.cells[index];
      if (cells !== null) cells.addTo(this.mesh);
    }
  }

  private readHeader(): string {
    const source = this.source;
    if (!source.acceptCode(HASH) || !source.accept('vtk')) source.failExpecting('"# vtk DataFile"');
    source.skipLine();
    // The title, which may be empty, or follow an empty line.
    if (!source.hasMoreOnLine()) source.peek();
    const title = source.at;
    source.skipLine();
    if (source.accept('dataset')) source.at = title;
    const isBinary = source.accept('binary');
    if (!isBinary) source.expect('ascii');
    source.expect('dataset');
    const dataset = source.name();
    if (!DATASETS.includes(dataset)) source.fail(`the dataset is ${quoted(dataset)}, which is not a mesh`);
    source.isBinary = isBinary;
    source.isBigEndian = true;
    source.convertsInPlace = true;
    return dataset;
  }

  private beginArrays(arrays: VtkArrays, isOfPoints: bool): void {
    const grid = this.grid;
    let count = 0;
    if (isOfPoints) count = grid === null ? this.mesh.vertexCount : grid.vertexCount;
    else if (grid !== null) count = grid.cellCount;
    for (let index = 0; index < this.cells.length && !isOfPoints; index++) {
      const cells = this.cells[index];
      if (cells !== null) count += cells.ends.length;
    }
    arrays.target = isOfPoints ? this.mesh.pointData : this.mesh.cellData;
    arrays.rowCount = this.source.whole();
    if (arrays.rowCount !== count) {
      this.source.fail(
        `there is data for ${arrays.rowCount} ${isOfPoints ? 'points' : 'cells'}, but the file has ${count}`,
      );
    }
  }

  /** False if `kind` begins no section of points or cells. */
  private readGeometry(kind: string): bool {
    const source = this.source;
    if (kind === 'points') {
      const count = source.textCount();
      this.mesh.announceVertices(count);
      source.readFloats(this.mesh.positions, count * 3, this.readType());
      this.hasPoints = true;
    } else if (CELL_SECTIONS.includes(kind)) this.readCells(CELL_SECTIONS.indexOf(kind));
    else if (kind === 'cell_types' && this.cells[MIXED] !== null) {
      const count = source.textCount();
      source.beginData();
      source.readIntegers((this.cells[MIXED] as VtkCells).types, count, Type.I32);
    } else if (kind === 'dimensions') {
      const grid = new Grid();
      for (let axis = 0; axis < 3; axis++) grid.setSize(axis, source.whole(), source);
      this.grid = grid;
    } else if (AXIS_SECTIONS.includes(kind)) {
      source.readFloats(this.axes[AXIS_SECTIONS.indexOf(kind)], source.textCount(), this.readType());
    } else if (kind === 'origin' || kind === 'spacing' || kind === 'aspect_ratio') {
      const vector = kind === 'origin' ? this.origin : this.spacing;
      for (let axis = 0; axis < 3; axis++) vector[axis] = source.decimal();
    } else return false;
    return true;
  }

  /** It ends the line before an array. */
  private readType(): Type {
    const type = vtkTypeOf(this.source, this.source.name());
    this.source.beginData();
    return type;
  }

  private readCells(section: i32): void {
    const source = this.source;
    const cells = new VtkCells(section === MIXED ? Shape.Unknown : POLYDATA_SHAPES[section], source.at);
    this.cells[section] = cells;
    const count = source.textCount();
    const size = source.textCount();
    const lineEnd = source.at;
    if (source.accept('offsets')) {
      // From version 5 on. The first offset is 0.
      const type = this.readType();
      source.skip(min(count, 1), type);
      source.readIntegers(cells.ends, max(count - 1, 0), type);
      source.expect('connectivity');
      source.readIntegers(cells.nodes, size, this.readType());
      return;
    }
    source.at = lineEnd;
    source.beginData();
    source.readIntegers(cells.nodes, size, Type.I32);
    cells.gap = 1;
    cells.ends.extend(count);
    const nodes = cells.nodes.items;
    const ends = cells.ends.items;
    for (let cell = 0, at = 0; cell < count; cell++) {
      if (at >= size || <u32>nodes[at] >= <u32>(size - at)) {
        source.at = lineEnd;
        source.fail(`cell ${cell} reaches past the ${size} numbers that the cells have`);
      }
      at += 1 + nodes[at];
      ends[cell] = at;
    }
  }

  private addGrid(grid: Grid, dataset: string): void {
    const mesh = this.mesh;
    if (!this.hasPoints && dataset !== 'structured_grid') this.placeGrid(grid, dataset === 'structured_points');
    if (grid.vertexCount !== mesh.vertexCount) {
      this.source.fail(`the dimensions call for ${grid.vertexCount} points, but the file has ${mesh.vertexCount}`);
    }
    grid.addTo(mesh);
  }

  private placeGrid(grid: Grid, isEven: bool): void {
    const axes = this.axes;
    const sizes = grid.sizes;
    for (let axis = 0; axis < 3 && grid.vertexCount > 0; axis++) {
      for (let step = 0; isEven && step < sizes[axis]; step++)
        axes[axis].push(<f32>(this.origin[axis] + this.spacing[axis] * step));
      if (axes[axis].length !== sizes[axis]) this.source.fail('the coordinates do not match the dimensions');
    }
    this.mesh.positions.reserve(grid.vertexCount * 3);
    for (let layer = 0; layer < sizes[2] && grid.vertexCount > 0; layer++) {
      for (let row = 0; row < sizes[1]; row++) {
        for (let column = 0; column < sizes[0]; column++) {
          this.mesh.addVertex(axes[0].items[column], axes[1].items[row], axes[2].items[layer]);
        }
      }
    }
  }
}
