// The values of a DataArray: text, base64 or raw bytes, inside the tag or appended, and perhaps compressed.
import { inflateZlib } from '../../codec/inflate';
import { decodeLz4 } from '../../codec/lz4';
import { CUT_SHORT, fail, setPlace } from '../../codec/match';
import { decodeXz } from '../../codec/xz';
import { MAX_FILE_BYTES } from '../../layout.generated';
import { quoted } from '../input/ascii';
import { Base64 } from '../input/base64';
import { Scratch } from '../input/open';
import { Source, sizeOf, TYPE_NAMES, Type } from '../input/source';
import { Tag } from '../input/xml';
import { List } from '../list';

const COMPRESSORS: string[] = ['vtkZLibDataCompressor', 'vtkLZ4DataCompressor', 'vtkLZMADataCompressor'];
const ZLIB = 0;
const LZ4 = 1;
/** No stream of each kind inflates by more than this. */
const BEST_RATIOS: i64[] = [1032, 255, 8192];

export function typeOf(array: Tag): Type {
  return TYPE_NAMES.indexOf(array.get('type').toLowerCase());
}

export class XmlArrays {
  private appended: usize = 0;
  private isAppendedRaw: bool = false;
  private isRaw: bool = false;
  private headerType: Type = Type.U32;
  private compressor: i32 = -1;
  private base64: Base64;
  private inflated: Scratch = new Scratch();
  private blockSizes: List<i32> = new List<i32>();
  /** Of all arrays so far. Appended ones may share their bytes, so even plain ones count. */
  private decodedBytes: i64 = 0;

  constructor(
    private source: Source,
    root: Tag,
  ) {
    this.base64 = new Base64(source);
    source.isBigEndian = root.get('byte_order') === 'BigEndian';
    if (root.get('header_type') === 'UInt64') this.headerType = Type.U64;
    const compressor = root.get('compressor');
    this.compressor = COMPRESSORS.indexOf(compressor);
    if (this.compressor < 0 && compressor !== '') {
      source.fail(`the compressor ${quoted(compressor)} is unknown. Save with zlib, LZ4, LZMA or none.`);
    }
  }

  /** With the source just after the tag AppendedData. */
  findAppended(tag: Tag): void {
    this.source.skipPast('_');
    this.appended = this.source.at;
    this.isAppendedRaw = tag.get('encoding') === 'raw';
  }

  readFloats(array: Tag, target: List<f32>, count: i64): void {
    this.open(array, count).readFloats(target, count, typeOf(array));
  }

  readIntegers(array: Tag, target: List<i32>, count: i64): void {
    this.open(array, count).readIntegers(target, count, typeOf(array));
  }

  /** A source that stands at the array's first value. */
  private open(array: Tag, count: i64): Source {
    const source = this.source;
    source.at = array.content;
    source.isBinary = false;
    if (typeOf(array) < 0) source.fail(`${quoted(array.get('type'))} is not a type of number`);
    if (count < 0) source.fail('a count is negative');
    const format = array.get('format');
    if (count === 0 || (format !== 'binary' && format !== 'appended')) return source;
    this.isRaw = format === 'appended' && this.isAppendedRaw;
    if (format === 'appended') {
      if (this.appended === 0) source.fail('an array is appended, but the file has no AppendedData');
      const offset = array.count('offset', 0, source);
      source.at = this.appended;
      source.isBinary = true;
      source.take(offset);
    }
    this.base64.restart();
    const size = count * sizeOf(typeOf(array));
    const start = this.compressor < 0 ? this.takePlain(size) : this.inflate(size);
    const values = new Source(start, start + <usize>size);
    values.isBinary = true;
    values.isBigEndian = source.isBigEndian;
    values.origin = `in the array ${quoted(array.get('name'))} `;
    return values;
  }

  private take(size: i64): usize {
    return this.isRaw ? this.source.take(size) : this.base64.take(size);
  }

  private takeSize(): i64 {
    return <i64>min<f64>(this.source.binaryAt(this.take(sizeOf(this.headerType)), this.headerType), i32.MAX_VALUE);
  }

  private claim(stated: i64, needed: i64): void {
    if (stated < needed) this.source.fail(`an array has ${stated} bytes, but needs ${needed}`);
    this.decodedBytes += stated;
    if (this.decodedBytes > MAX_FILE_BYTES) {
      this.source.fail(
        `the arrays inflate to more than ${MAX_FILE_BYTES >> 20} MB, which is the limit. Split the mesh.`,
      );
    }
  }

  private takePlain(needed: i64): usize {
    this.claim(min(this.takeSize(), needed), needed);
    return this.take(needed);
  }

  private inflate(needed: i64): usize {
    const source = this.source;
    setPlace('in the array ', <i32>(source.at - source.start));
    const blockCount = this.takeSize();
    const blockSize = this.takeSize();
    const lastSize = this.takeSize();
    const size = blockCount * blockSize - (lastSize > 0 ? blockSize - lastSize : 0);
    if (blockCount === 0 || lastSize > blockSize) source.fail('the sizes of the compressed blocks do not add up');
    this.claim(size, needed);
    const sizes = this.blockSizes;
    sizes.length = 0;
    let packedSize: i64 = 0;
    while (sizes.length < blockCount) {
      sizes.push(<i32>this.takeSize());
      packedSize += sizes.items[sizes.length - 1];
    }
    let from = this.take(packedSize);
    if (size > packedSize * BEST_RATIOS[this.compressor]) fail(CUT_SHORT);
    const target = this.inflated.provide(<i32>size);
    for (let block = 0; block < sizes.length; from += sizes.items[block++]) {
      const output = target.subarray(block * <i32>blockSize, <i32>min(size, (block + 1) * blockSize));
      if (this.decode(viewOf(from, sizes.items[block]), output) !== output.length) fail(CUT_SHORT);
    }
    return target.dataStart;
  }

  private decode(packed: Uint8Array, output: Uint8Array): i32 {
    if (this.compressor === ZLIB) return inflateZlib(packed, output);
    return this.compressor === LZ4 ? decodeLz4(packed, output) : decodeXz(packed, output);
  }
}

/** Bytes that lie anywhere in memory, with no copy. */
function viewOf(address: usize, size: i32): Uint8Array {
  const view = new Uint8Array(0);
  store<usize>(changetype<usize>(view) + offsetof<Uint8Array>('dataStart'), address);
  store<i32>(changetype<usize>(view) + offsetof<Uint8Array>('byteLength'), size);
  return view;
}
