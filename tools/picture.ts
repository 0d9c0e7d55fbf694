import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { writeIfChanged } from './files.ts';
import { SCRATCH } from './paths.ts';

/** RGBA pixels. Against a transparent background, alpha is coverage. */
export class Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;

  constructor(width: number, height: number, data: Uint8Array) {
    this.width = width;
    this.height = height;
    this.data = data;
  }

  static read(path: string): Picture {
    const { width, height, data } = PNG.sync.read(readFileSync(path));
    return new Picture(width, height, data);
  }

  /** `test` gets the offset of each pixel's first byte. */
  count(test: (at: number) => boolean): number {
    let count = 0;
    for (let at = 0; at < this.data.length; at += 4) if (test(at)) count++;
    return count;
  }

  isCovered(at: number): boolean {
    return this.data[at + 3] > 127;
  }

  coverage(): number {
    return this.count((at) => this.isCovered(at));
  }

  /** The red, green and blue of the covered pixels, from 0 to 255. */
  meanColor(): number[] {
    const sums = [0, 0, 0];
    for (let at = 0; at < this.data.length; at += 4) {
      if (this.isCovered(at)) for (let part = 0; part < 3; part++) sums[part] += this.data[at + part];
    }
    const count = this.coverage();
    return sums.map((sum) => sum / count);
  }

  /** Intersection over union of the two silhouettes. */
  overlap(other: Picture): number {
    const both = this.count((at) => this.isCovered(at) && other.isCovered(at));
    return both / this.count((at) => this.isCovered(at) || other.isCovered(at));
  }

  /** How many pixels differ in some channel by more than `levels` of 255. */
  differences(other: Picture, levels = 8): number {
    return this.count((at) =>
      [0, 1, 2, 3].some((part) => Math.abs(this.data[at + part] - other.data[at + part]) > levels),
    );
  }

  /** Leaves the picture in .cache/pictures, for a person to look at. */
  save(name: string): this {
    const png = Object.assign(new PNG({ width: this.width, height: this.height }), { data: Buffer.from(this.data) });
    writeIfChanged(join(SCRATCH, 'pictures', `${name.replaceAll(/\W+/g, '_')}.png`), PNG.sync.write(png));
    return this;
  }
}
