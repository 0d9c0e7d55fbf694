// The arrays of a legacy VTK file's POINT_DATA, CELL_DATA and FIELD.
import { Attributes, Role } from '../attribute';
import { byteAt, decodeText, PERCENT, quoted, toLower } from '../input/ascii';
import { Source, TYPE_NAMES, Type } from '../input/source';

/** In the order of Type. */
const C_TYPES: string[] = [
  'char',
  'unsigned_char',
  'short',
  'unsigned_short',
  'int',
  'unsigned_int',
  'long',
  'unsigned_long',
  'float',
  'double',
];
/** Sections that are a name and a type, and how many components each has. */
const FIXED_KINDS: string[] = ['vectors', 'normals', 'tensors', 'tensors6', 'global_ids', 'pedigree_ids', 'edge_flags'];
const FIXED_SIZES: i32[] = [3, 3, 9, 6, 1, 1, 1];

export function vtkTypeOf(source: Source, name: string): Type {
  if (name === 'vtkidtype') return Type.I32;
  if (name === 'signed_char') return Type.I8;
  const type = max(C_TYPES.indexOf(name), TYPE_NAMES.indexOf(name.replace('vtktype', '')));
  if (type < 0) source.fail(`${quoted(name)} is not a type of VTK`);
  return type;
}

export class VtkArrays {
  /** Null before the first POINT_DATA or CELL_DATA, where arrays describe the whole and are skipped. */
  target: Attributes | null = null;
  rowCount: i32 = 0;

  constructor(private source: Source) {}

  /** False if `kind` begins no array. */
  read(kind: string): bool {
    const source = this.source;
    const fixed = FIXED_KINDS.indexOf(kind);
    if (fixed >= 0) {
      this.readArray(source.word(), FIXED_SIZES[fixed], source.name(), kind === 'normals' ? Role.Normal : Role.None);
    } else if (kind === 'texture_coordinates') this.readArray(source.word(), source.whole(), source.name(), Role.Uv);
    else if (kind === 'scalars') this.readScalars();
    else if (kind === 'color_scalars') this.readArray(source.word(), source.whole(), 'unsigned_char', Role.Color);
    else if (kind === 'field') this.readField();
    else if (kind === 'metadata') this.skipMetadata();
    else if (kind === 'lookup_table') {
      source.word();
      this.skipValues(<i64>source.whole() * 4, 'unsigned_char');
    } else return false;
    return true;
  }

  private readScalars(): void {
    const source = this.source;
    const name = source.word();
    const type = source.name();
    const size = source.hasMoreOnLine() ? source.whole() : 1;
    const lineEnd = source.at;
    if (source.accept('lookup_table')) source.word();
    else source.at = lineEnd;
    this.readArray(name, size, type, Role.None);
  }

  private readField(): void {
    const source = this.source;
    source.word();
    for (let left = source.textCount(); left > 0; left--) {
      if (source.accept('metadata')) this.skipMetadata();
      if (source.accept('null_array')) continue;
      const name = source.word();
      const size = source.whole();
      const rows = source.whole();
      if (rows === this.rowCount) this.readArray(name, size, source.name(), Role.None);
      else this.skipValues(<i64>size * rows, source.name());
    }
  }

  private readArray(name: string, size: i32, type: string, role: Role): void {
    const source = this.source;
    const target = this.target;
    const count = <i64>size * this.rowCount;
    if (target === null || type.endsWith('string') || (type === 'bit' && source.isBinary)) {
      this.skipValues(count, type);
      return;
    }
    const attribute = target.add(decodePercents(name), size, role);
    source.beginData();
    source.readFloats(attribute.values, count, type === 'bit' ? Type.U8 : vtkTypeOf(source, type));
    if (role === Role.Color && source.isBinary) attribute.divide(0, 255);
  }

  private skipValues(count: i64, type: string): void {
    const source = this.source;
    source.skipLine();
    if (type === 'bit') source.skip(source.isBinary ? (count + 7) >> 3 : count, Type.U8);
    else if (!type.endsWith('string')) source.skip(count, vtkTypeOf(source, type));
    else {
      source.require(count, Type.U8);
      for (let index = 0; index < <i32>count; index++) this.skipString();
    }
  }

  private skipString(): void {
    const source = this.source;
    if (!source.isBinary) {
      source.skipLine();
      return;
    }
    // The top two bits say how many bytes the length takes.
    const first = byteAt(source.take(1));
    let length = <i64>(first & 63);
    for (let left = (8 >> (first >> 6)) - 1; left > 0; left--) length = (length << 8) | byteAt(source.take(1));
    source.take(length);
  }

  /** It runs to an empty line, though not to one before its INFORMATION. */
  private skipMetadata(): void {
    const source = this.source;
    do source.skipLine();
    while (source.hasMoreOnLine() || source.accept('information'));
  }
}

/** VTK writes a space, or a byte of a letter outside ASCII, as % and two hex digits. */
function decodePercents(name: string): string {
  if (!name.includes('%')) return name;
  const bytes = Uint8Array.wrap(String.UTF8.encode(name, false, String.UTF8.ErrorMode.REPLACE));
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    const isEscape =
      bytes[at] === PERCENT && at + 2 < bytes.length && min(hexOf(bytes[at + 1]), hexOf(bytes[at + 2])) >= 0;
    bytes[size++] = isEscape ? hexOf(bytes[++at]) * 16 + hexOf(bytes[++at]) : bytes[at];
  }
  return decodeText(bytes.dataStart, bytes.dataStart + size);
}

function hexOf(code: i32): i32 {
  return '0123456789abcdef'.indexOf(String.fromCharCode(toLower(code)));
}
