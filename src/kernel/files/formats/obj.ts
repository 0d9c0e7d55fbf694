// Wavefront OBJ. Groups and materials are ignored: a file is one mesh.
import { Attribute, Role } from '../attribute';
import { Seams } from '../cells/seams';
import { Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { BACKSLASH, byteAt, HASH, isDigit, isLetter, MINUS, SLASH } from '../input/ascii';
import { Source } from '../input/source';
import { List } from '../list';

/** Statements that say nothing about the mesh itself. A file that begins with any other is not an OBJ. */
const IGNORED: string[] = ['o', 'g', 's', 'mtllib', 'usemtl', 'vp', 'mg', 'maplib', 'usemap', 'cstype', 'shadow_obj'];

export function readObj(mesh: FileMesh): void {
  new ObjReader(mesh, mesh.source).read();
}

class ObjReader {
  private uvs: List<f32> = new List<f32>();
  private normals: List<f32> = new List<f32>();
  private colors: Attribute | null = null;
  /** Cells wait here once a corner names a UV or a normal: shape, corner count, and three numbers a corner. */
  private waiting: List<i32> = new List<i32>();
  private corners: List<i32> = new List<i32>();
  private usesUvs: bool = false;
  private usesNormals: bool = false;

  constructor(
    private mesh: FileMesh,
    private source: Source,
  ) {}

  read(): void {
    const source = this.source;
    source.comment = HASH;
    for (; source.hasMore(); source.skipLine()) {
      if (source.accept('v')) this.readVertex();
      else if (source.accept('f')) this.readCell(Shape.Polygon);
      else if (source.accept('vn')) for (let axis = 0; axis < 3; axis++) this.normals.push(source.decimalOnLine());
      else if (source.accept('vt')) {
        this.uvs.push(source.decimalOnLine());
        this.uvs.push(source.hasMoreOnLine() ? source.decimalOnLine() : 0);
      } else if (source.accept('l')) this.readCell(Shape.PolyLine);
      else if (source.accept('p')) this.readCell(Shape.Points);
      else this.skipStatement();
    }
    if (this.waiting.length > 0) this.addWaitingCells();
    else this.pairByNumber();
  }

  private skipStatement(): void {
    if (this.mesh.vertexCount > 0 && isLetter(this.source.peek())) return;
    for (let index = 0; index < IGNORED.length; index++) if (this.source.accept(IGNORED[index])) return;
    this.source.failExpecting('a statement of an OBJ file');
  }

  private readVertex(): void {
    const source = this.source;
    this.mesh.addVertex(source.decimalOnLine(), source.decimalOnLine(), source.decimalOnLine());
    if (!source.hasMoreOnLine()) return;
    // One more number is a weight. Three are a colour.
    const red = source.decimalOnLine();
    if (!source.hasMoreOnLine()) return;
    if (this.colors === null) this.colors = this.mesh.pointData.add('', 3, Role.Color);
    const values = (this.colors as Attribute).values;
    while (values.length < (this.mesh.vertexCount - 1) * 3) values.push(1);
    values.push(red);
    values.push(source.decimalOnLine());
    values.push(source.decimalOnLine());
  }

  private readCell(shape: Shape): void {
    const source = this.source;
    const corners = this.corners;
    corners.length = 0;
    while (source.hasMoreOnLine()) {
      if (byteAt(source.at) === BACKSLASH) {
        source.skipLine();
        continue;
      }
      const at = corners.extend(3);
      const items = corners.items;
      items[at] = this.readIndex(this.mesh.vertexCount, 'vertex') - 1;
      items[at + 1] = this.readSlashed(this.uvs.length >> 1, 'texture coordinate');
      items[at + 2] = this.readSlashed(this.normals.length / 3, 'normal');
      if (items[at + 1] > 0) this.usesUvs = true;
      if (items[at + 2] > 0) this.usesNormals = true;
    }
    if (shape === Shape.Polygon && corners.length < 9) source.failExpecting("a face's third corner");
    if (this.usesUvs || this.usesNormals) {
      const at = this.waiting.extend(2 + corners.length);
      this.waiting.items[at] = shape;
      this.waiting.items[at + 1] = corners.length;
      for (let index = 0; index < corners.length; index++) this.waiting.items[at + 2 + index] = corners.items[index];
      return;
    }
    for (let at = 0; at < corners.length; at += 3) this.mesh.corners.push(corners.items[at]);
    this.mesh.addCorners(shape);
  }

  /** Counts from 1. A negative index counts back from the latest. */
  private readIndex(count: i32, noun: string): i32 {
    const number = this.source.whole();
    const index = number < 0 ? count + 1 + number : number;
    if (index < 1 || index > count) this.source.fail(`${noun} ${number} is used, but only ${count} come before it`);
    return index;
  }

  /** 0 where the corner has none. */
  private readSlashed(count: i32, noun: string): i32 {
    const source = this.source;
    if (byteAt(source.at) !== SLASH) return 0;
    const code = byteAt(++source.at);
    return isDigit(code) || code === MINUS ? this.readIndex(count, noun) : 0;
  }

  private addWaitingCells(): void {
    const mesh = this.mesh;
    this.whitenRest();
    const seams = new Seams(mesh);
    const items = this.waiting.items;
    for (let at = 0; at < this.waiting.length; at += 2 + items[at + 1]) {
      for (let corner = at + 2; corner < at + 2 + items[at + 1]; corner += 3) {
        mesh.corners.push(seams.vertexFor(items[corner], items[corner + 1], items[corner + 2]));
      }
      mesh.addCorners(items[at]);
    }
    seams.finish();
    if (this.usesUvs) gather(mesh.pointData.add('', 2, Role.Uv), this.uvs, seams.keys, 0);
    if (this.usesNormals) gather(mesh.pointData.add('', 3, Role.Normal), this.normals, seams.keys, 1);
  }

  /** Point clouds have a normal for each vertex, and no face to say so. */
  private pairByNumber(): void {
    const mesh = this.mesh;
    this.whitenRest();
    if (this.normals.length === mesh.vertexCount * 3) mesh.pointData.add('', 3, Role.Normal).values = this.normals;
    if (this.uvs.length === mesh.vertexCount * 2) mesh.pointData.add('', 2, Role.Uv).values = this.uvs;
  }

  private whitenRest(): void {
    const colors = this.colors;
    if (colors !== null) while (colors.values.length < this.mesh.vertexCount * 3) colors.values.push(1);
  }
}

function gather(target: Attribute, values: List<f32>, keys: List<i32>, key: i32): void {
  const size = target.size;
  target.resize(keys.length >> 1);
  for (let vertex = 0; vertex < keys.length >> 1; vertex++) {
    const row = keys.items[vertex * 2 + key] - 1;
    if (row < 0) continue;
    for (let part = 0; part < size; part++) target.values.items[vertex * size + part] = values.items[row * size + part];
  }
}
