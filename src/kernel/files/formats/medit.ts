// Medit's .mesh, and .meshb in its versions 1 to 4.
import { Role } from '../attribute';
import { Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { HASH, isLetter } from '../input/ascii';
import { Source, Type } from '../input/source';
import { List } from '../list';
import { CellRows, VertexRows } from '../rows';

/** A section, by its name in a text file and its code in a binary one. */
class Keyword {
  constructor(
    public name: string,
    public code: i32,
    public shape: Shape = Shape.Unknown,
    public nodeCount: i32 = 0,
  ) {}
}

const DIMENSION = new Keyword('dimension', 3);
const VERTICES = new Keyword('vertices', 4);
const NORMAL_AT_VERTICES = new Keyword('normalatvertices', 20);
const END = new Keyword('end', 54);
const NORMALS = new Keyword('normals', 60);
const OTHER = new Keyword('', 0);
const KEYWORDS: Keyword[] = [
  DIMENSION,
  VERTICES,
  NORMAL_AT_VERTICES,
  END,
  NORMALS,
  new Keyword('edges', 5, Shape.Line, 2),
  new Keyword('triangles', 6, Shape.Triangle, 3),
  new Keyword('quadrilaterals', 7, Shape.Quad, 4),
  new Keyword('tetrahedra', 8, Shape.Tetrahedron, 4),
  new Keyword('prisms', 9, Shape.Wedge, 6),
  new Keyword('hexahedra', 10, Shape.Hexahedron, 8),
  new Keyword('trianglesp2', 24, Shape.Triangle, 6),
  new Keyword('edgesp2', 25, Shape.Line, 3),
  new Keyword('quadrilateralsq2', 27, Shape.Quad, 9),
  new Keyword('tetrahedrap2', 30, Shape.Tetrahedron, 10),
  new Keyword('hexahedraq2', 33, Shape.Hexahedron, 27),
  new Keyword('pyramids', 49, Shape.Pyramid, 5),
  new Keyword('prismsp2', 86, Shape.Wedge, 18),
  new Keyword('pyramidsp2', 87, Shape.Pyramid, 14),
];

export function readMedit(mesh: FileMesh): void {
  new MeditReader(mesh, mesh.source).read();
}

class MeditReader {
  private version: i32 = 0;
  private dimensions: i32 = 3;
  private wholeType: Type = Type.I32;
  private realType: Type = Type.F64;
  /** Where the next section of a binary file begins. */
  private next: i32 = 0;
  private normals: List<f32> = new List<f32>();
  /** Pairs of a vertex and its normal. */
  private normalUses: List<i32> = new List<i32>();

  constructor(
    private mesh: FileMesh,
    private source: Source,
  ) {}

  read(): void {
    const source = this.source;
    this.readHeader();
    this.mesh.beginPiece(1);
    for (let keyword = this.readKeyword(); keyword !== END; keyword = this.readKeyword()) {
      if (keyword === OTHER) this.skipSection();
      else if (keyword === DIMENSION) this.dimensions = source.integer(Type.I32);
      else this.readSection(keyword, source.count(this.wholeType));
      if (this.dimensions !== 2 && this.dimensions !== 3)
        source.fail(`the dimension is ${this.dimensions}, and not 2 or 3`);
    }
    if (this.normalUses.length > 0 && this.dimensions === 3) this.assignNormals();
  }

  private readHeader(): void {
    const source = this.source;
    source.comment = HASH;
    source.isBigEndian = load<u32>(source.start) === 1 << 24;
    source.isBinary = source.isBigEndian || load<u32>(source.start) === 1;
    if (source.isBinary) source.take(4);
    else source.expect('MeshVersionFormatted');
    this.version = source.integer(Type.I32);
    if (<u32>this.version > 4) source.fail(`the version is ${this.version}, and 1 to 4 are known`);
    if (this.version === 1) this.realType = Type.F32;
    if (this.version === 4) this.wholeType = Type.I64;
  }

  private readKeyword(): Keyword {
    const source = this.source;
    // Text files often lack their "End".
    if (!source.isBinary && !source.hasMore() && this.mesh.vertexCount > 0) return END;
    const name = source.isBinary ? '' : source.name();
    const code = source.isBinary ? source.integer(Type.I32) : 0;
    if (source.isBinary && code !== END.code) this.next = source.integer(this.version < 3 ? Type.I32 : Type.I64);
    for (let index = 0; index < KEYWORDS.length; index++) {
      if (KEYWORDS[index].code === code || KEYWORDS[index].name === name) return KEYWORDS[index];
    }
    return OTHER;
  }

  private skipSection(): void {
    const source = this.source;
    if (source.isBinary) source.take(<i64>this.next - <i64>(source.at - source.start));
    else while (source.hasMore() && !isLetter(source.peek())) source.skipLine();
  }

  private readSection(keyword: Keyword, count: i32): void {
    const mesh = this.mesh;
    if (keyword === NORMALS) this.source.readFloats(this.normals, <i64>count * this.dimensions, this.realType);
    else if (keyword === NORMAL_AT_VERTICES) this.source.readIntegers(this.normalUses, <i64>count * 2, this.wholeType);
    else if (keyword === VERTICES) {
      const vertices = new VertexRows(this.wholeType, this.realType);
      vertices.dimensions = this.dimensions;
      vertices.labels = mesh.pointData.findOrAdd('reference', 1);
      vertices.read(mesh, count);
    } else {
      const cells = new CellRows(this.wholeType);
      cells.shape = keyword.shape;
      cells.nodeCount = cells.firstLabel = keyword.nodeCount;
      cells.after = cells.labelCount = 1;
      cells.labels.push(mesh.cellData.findOrAdd('reference', 1));
      cells.read(mesh, count);
    }
  }

  private assignNormals(): void {
    const attribute = this.mesh.pointData.add('', 3, Role.Normal);
    attribute.resize(this.mesh.vertexCount);
    const uses = this.normalUses.items;
    for (let at = 0; at < this.normalUses.length; at += 2) {
      const normal = uses[at + 1] - 1;
      if (<u32>normal >= <u32>(this.normals.length / 3))
        this.source.fail(`normal ${normal + 1} is used, but the file has no such normal`);
      memory.copy(attribute.values.addressOf(this.mesh.vertexOf(uses[at]) * 3), this.normals.addressOf(normal * 3), 12);
    }
  }
}
