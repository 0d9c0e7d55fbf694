import { MAX_FILE_ATTRIBUTES } from '../../layout.generated';
import { Column } from '../columns';
import { quoted } from '../input/ascii';
import { Source, TYPE_NAMES, Type } from '../input/source';

/** The older names, in the order of Type. */
const OLD_TYPES: string[] = ['char', 'uchar', 'short', 'ushort', 'int', 'uint', 'long', 'ulong', 'float', 'double'];

export class Property extends Column {
  type: Type = Type.F32;
  isList: bool = false;
  countType: Type = Type.U8;
}

export class PlyElement {
  properties: Property[] = [];

  constructor(
    public name: string,
    public count: i32,
  ) {}

  /** The properties that are single numbers. */
  listColumns(): Column[] {
    const columns: Column[] = [];
    for (let index = 0; index < this.properties.length; index++) {
      if (!this.properties[index].isList) columns.push(this.properties[index]);
    }
    return columns;
  }
}

/** Leaves the source at the data, and set to its encoding. */
export function readPlyHeader(source: Source): PlyElement[] {
  const elements: PlyElement[] = [];
  let isBinary: bool = false;
  source.expect('ply');
  for (source.skipLine(); !source.accept('end_header'); source.skipLine()) {
    if (source.accept('format')) {
      source.isBigEndian = source.accept('binary_big_endian');
      isBinary = source.isBigEndian || source.accept('binary_little_endian');
      if (!isBinary) source.expect('ascii');
    } else if (source.accept('element')) elements.push(new PlyElement(source.word().toLowerCase(), source.whole()));
    else if (elements.length > 0 && source.accept('property')) readProperty(source, elements[elements.length - 1]);
    else if (!source.accept('comment') && !source.accept('obj_info')) source.failExpecting('"end_header"');
  }
  source.skipLine();
  source.isBinary = isBinary;
  return elements;
}

function readProperty(source: Source, element: PlyElement): void {
  if (element.properties.length === MAX_FILE_ATTRIBUTES) {
    source.fail(`there are more than ${MAX_FILE_ATTRIBUTES} properties, which is the limit. Export fewer.`);
  }
  const property = new Property('');
  property.isList = source.accept('list');
  if (property.isList) property.countType = readType(source);
  property.type = readType(source);
  property.name = source.word();
  element.properties.push(property);
}

function readType(source: Source): Type {
  const name = source.word().toLowerCase();
  const type = max(OLD_TYPES.indexOf(name), TYPE_NAMES.indexOf(name));
  if (type < 0) source.fail(`${quoted(name)} is not a type of PLY`);
  return type;
}
