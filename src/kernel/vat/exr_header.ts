import { ByteReader } from './bytes';
import { checkImageSize } from './image';

export const EXR_MAGIC: u32 = 20000630;
export const UNCOMPRESSED = 0;
export const RLE = 1;
export const ZIP = 3;
export const PIZ = 4;
const TILED_DEEP_OR_MULTIPART = 0x1a00;
const HALF_CHANNEL = 1;
const FLOAT_CHANNEL = 2;
const MOST_CHANNELS = 16;

/** What an OpenEXR file of scan lines says about itself. */
export class ExrHeader {
  width: i32 = 0;
  height: i32 = 0;
  top: i32 = 0;
  compression: i32 = -1;
  /** For each channel: the bytes of a sample, and 0 to 2 for R, G and B or else -1. */
  sizes: i32[] = [];
  axes: i32[] = [];
  texelBytes: i32 = 0;

  read(file: ByteReader): void {
    file.skip(4);
    if (file.read<i32>() & TILED_DEEP_OR_MULTIPART) throw new Error('it is tiled, deep or in several parts');
    for (let name = file.name(); name !== ''; name = file.name()) {
      file.name();
      const value = new ByteReader(file.take(file.read<i32>()), 'a field of its header');
      if (name === 'channels') this.readChannels(value);
      else if (name === 'compression') this.compression = value.read<u8>();
      else if (name === 'dataWindow') this.readWindow(value);
    }
    if (this.width === 0 || this.compression < 0) throw new Error('its header is corrupt');
    if (this.compression > PIZ) throw new Error('its compression is lossy, and not None, RLE, ZIPS, ZIP or PIZ');
    for (let axis = 0; axis < 3; axis++) if (!this.axes.includes(axis)) throw new Error('it lacks R, G or B');
  }

  get blockRows(): i32 {
    if (this.compression === PIZ) return 32;
    return this.compression === ZIP ? 16 : 1;
  }

  private readChannels(list: ByteReader): void {
    for (let name = list.name(); name !== ''; name = list.name()) {
      if (this.sizes.length === MOST_CHANNELS) throw new Error(`it has more than ${MOST_CHANNELS} channels`);
      const type = list.read<i32>();
      list.skip(4);
      const letter = name.slice(name.lastIndexOf('.') + 1);
      let axis = letter.length === 1 ? 'RGB'.indexOf(letter) : -1;
      if (this.axes.includes(axis)) axis = -1;
      if (list.read<i32>() !== 1 || list.read<i32>() !== 1) throw new Error('a channel is subsampled');
      if (axis >= 0 && type !== HALF_CHANNEL && type !== FLOAT_CHANNEL) throw new Error('its colours are not floats');
      const size = type === HALF_CHANNEL ? 2 : 4;
      this.sizes.push(size);
      this.axes.push(axis);
      this.texelBytes += size;
    }
  }

  private readWindow(box: ByteReader): void {
    const left = box.read<i32>();
    this.top = box.read<i32>();
    const width = i64(box.read<i32>()) - left + 1;
    const height = i64(box.read<i32>()) - this.top + 1;
    checkImageSize(width, height);
    this.width = i32(width);
    this.height = i32(height);
  }
}
