// Abaqus input files: nodes and elements, alone or as the parts and instances of an assembly.
import { MAX_FILE_BYTES, MAX_FILE_TAGS } from '../../layout.generated';
import { Shape } from '../cells/shapes';
import { FileMesh } from '../file_mesh';
import { byteAt, COMMA, quoted, STAR } from '../input/ascii';
import { CommaLine } from '../input/comma_line';
import { Source, Type } from '../input/source';
import { Commas } from '../input/text';
import { Frame, RADIANS_A_DEGREE, Vector } from '../vector';
import { AbaqusType } from './abaqus_types';

/** The text between *PART and *END PART, which each instance reads again. */
class Part {
  end: usize = 0;

  constructor(public start: usize) {}
}

export function readAbaqus(mesh: FileMesh): void {
  new AbaqusReader(mesh, mesh.source).read();
}

class AbaqusReader {
  /** The last keyword line in lower case, with no spaces, cut at its commas. */
  private keyword: string[] = [''];
  private parts: Map<string, Part> = new Map<string, Part>();
  private hasInstances: bool = false;
  private repeatedBytes: i64 = 0;
  private keywordCount: i32 = 0;
  private line: CommaLine;
  private hasDecimalCommas: bool = false;

  constructor(
    private mesh: FileMesh,
    private source: Source,
  ) {
    this.line = new CommaLine(source);
  }

  read(): void {
    const source = this.source;
    source.separator = COMMA;
    source.commas = Commas.Separate;
    if (source.peek() !== STAR) source.failExpecting('a keyword such as *NODE');
    this.hasDecimalCommas = this.findDecimalCommas();
    source.at = source.start;
    this.keywordCount = 0;
    while (this.nextKeyword()) {
      if (this.keyword[0] === 'part') this.notePart();
      else if (this.keyword[0] === 'instance') this.readInstance();
      else this.readData();
    }
    const parts = this.parts.values();
    for (let index = 0; index < parts.length && !this.hasInstances; index++) this.readPart(parts[index]);
    if (this.mesh.vertexCount === 0)
      source.fail('the file has no nodes. *INCLUDE is not followed, so export one whole file.');
  }

  /** "1, 0,5, 0" has two readings. The first node that has only one decides for the file. */
  private findDecimalCommas(): bool {
    while (this.nextKeyword()) {
      for (; this.keyword[0] === 'node' && this.hasData(); this.source.skipLine()) {
        this.source.whole();
        if (this.surveyNode()) return true;
        if (this.line.hasPoint) return false;
      }
    }
    return false;
  }

  /** Whether the coordinates that come next must have decimal commas. A node may have a normal after them. */
  private surveyNode(): bool {
    this.line.survey();
    return this.line.overflows(3) && !this.line.endsInDirection;
  }

  /** Moves past comments, and says whether a line of data comes next. */
  private hasData(): bool {
    const source = this.source;
    while (source.peek() === STAR && byteAt(source.at + 1) === STAR) source.skipLine();
    return source.hasMore() && source.peek() !== STAR;
  }

  private nextKeyword(): bool {
    const source = this.source;
    while (this.hasData()) source.skipLine();
    if (!source.acceptCode(STAR)) return false;
    if (++this.keywordCount > MAX_FILE_TAGS)
      source.fail(`there are more than ${MAX_FILE_TAGS} keywords, which is the limit. Split the mesh.`);
    this.keyword = source.restOfLine().toLowerCase().split(' ').join('').split(',');
    if (this.keyword.length === 0) this.keyword.push('');
    return true;
  }

  private parameter(name: string): string {
    for (let index = 1; index < this.keyword.length; index++) {
      if (this.keyword[index].startsWith(`${name}=`)) return this.keyword[index].slice(name.length + 1);
    }
    return '';
  }

  /** Reads the next keyword, and says whether it is any but `end`. */
  private continuesUntil(end: string): bool {
    if (!this.nextKeyword()) this.source.failExpecting(`"*End ${end}"`);
    return this.keyword[0] !== `end${end}`;
  }

  private notePart(): void {
    const part = new Part(this.source.at);
    this.parts.set(this.parameter('name'), part);
    while (this.continuesUntil('part'));
    part.end = this.source.at;
  }

  private readPart(part: Part): void {
    const source = this.source;
    const resume = source.at;
    this.repeatedBytes += part.end - part.start;
    if (this.repeatedBytes > MAX_FILE_BYTES) {
      source.fail(`the instances come to more than ${MAX_FILE_BYTES >> 20} MB, which is the limit. Split the mesh.`);
    }
    this.mesh.beginPiece(1);
    source.at = part.start;
    while (this.continuesUntil('part')) this.readData();
    source.at = resume;
  }

  private readInstance(): void {
    const mesh = this.mesh;
    const name = this.parameter('part');
    if (!this.parts.has(name))
      this.source.fail(`an instance is of the part ${quoted(name)}, which the file does not have`);
    this.hasInstances = true;
    const frame = this.readPlacement();
    this.readPart(this.parts.get(name));
    while (this.continuesUntil('instance')) this.readData();
    const items = mesh.positions.items;
    for (let at = mesh.firstVertex * 3; at < mesh.positions.length; at += 3)
      frame.place(items[at], items[at + 1], items[at + 2], items, at);
    mesh.beginPiece(1);
  }

  /** A line that moves the instance, and then one that turns it about the axis through two points. */
  private readPlacement(): Frame {
    const offset = this.beginLine(3) ? this.readVector() : new Vector(0, 0, 0);
    const frame = new Frame(offset, new Vector(1, 0, 0), new Vector(0, 1, 0), new Vector(0, 0, 1));
    if (!this.beginLine(7)) return frame;
    const pivot = this.readVector();
    const axis = this.readVector().plus(pivot, -1).unit();
    const angle = this.source.decimal() * RADIANS_A_DEGREE;
    if (angle === 0) return frame;
    const origin = turn(offset.plus(pivot, -1), axis, angle).plus(pivot, 1);
    return new Frame(origin, turn(frame.x, axis, angle), turn(frame.y, axis, angle), turn(frame.z, axis, angle));
  }

  /** Says whether a line of data comes next, and prepares to read up to `most` values from it. */
  private beginLine(most: i32): bool {
    this.source.commas = Commas.Separate;
    if (!this.hasData()) return false;
    this.line.survey();
    if (this.hasDecimalCommas || this.line.overflows(most)) this.line.readAsDecimal(most);
    return true;
  }

  private readVector(): Vector {
    return new Vector(this.source.decimal(), this.readOptional(), this.readOptional());
  }

  /** A field that is empty or left out is 0. */
  private readOptional(): f64 {
    const source = this.source;
    source.separator = -1;
    if (source.hasMoreOnLine()) source.acceptCode(COMMA);
    const value = source.hasMoreOnLine() && source.peek() !== COMMA ? source.decimal() : 0;
    source.separator = COMMA;
    return value;
  }

  private readData(): void {
    if (this.keyword[0] === 'node') this.readNodes();
    else if (this.keyword[0] === 'element') this.readElements();
  }

  private readNodes(): void {
    const source = this.source;
    for (; this.hasData(); source.skipLine()) {
      this.mesh.numbers.add(source.whole());
      const start = source.at;
      source.commas = Commas.Separate;
      this.mesh.addVertex(<f32>this.readOptional(), <f32>this.readOptional(), <f32>this.readOptional());
      if (!this.hasDecimalCommas && !source.hasMoreOnLine()) continue;
      source.at = start;
      if (!this.surveyNode() && (!this.hasDecimalCommas || this.line.hasPoint)) continue;
      this.line.readAsDecimal(3);
      const positions = this.mesh.positions;
      for (let at = positions.length - 3; at < positions.length; at++) positions.items[at] = <f32>this.readOptional();
    }
  }

  private readElements(): void {
    const source = this.source;
    const type = new AbaqusType();
    type.identify(this.parameter('type'), source);
    for (; type.shape !== Shape.Unknown && this.hasData(); source.skipLine()) {
      source.whole();
      source.readIntegers(this.mesh.corners, type.nodeCount, Type.I32);
      this.mesh.addCorners(type.shape);
    }
  }
}

/** By Rodrigues' formula. */
function turn(vector: Vector, axis: Vector, angle: f64): Vector {
  const across = axis.cross(vector);
  return vector.plus(across, Math.sin(angle)).plus(axis.cross(across), 1 - Math.cos(angle));
}
