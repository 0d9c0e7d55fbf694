import { Boxes } from '../boxes';
import {
  VAT_IMAGE_BOX,
  VAT_IMAGE_FILLED_ROWS,
  VAT_IMAGE_HEIGHT,
  VAT_IMAGE_SAMPLE,
  VAT_IMAGE_TEXELS,
  VAT_IMAGE_WIDTH,
  VAT_MAX_TEXELS,
} from '../layout.generated';
import { Message } from '../message';

/** No stream of deflate, and so no texture, grows by more. */
export const MOST_INFLATION: i64 = 1100;

export function checkImageSize(width: i64, height: i64): void {
  if (width < 1 || height < 1) throw new Error('it has no texels');
  if (width > VAT_MAX_TEXELS || height > VAT_MAX_TEXELS || width * height > VAT_MAX_TEXELS)
    throw new Error(`it is ${width} by ${height} texels, and the limit is ${VAT_MAX_TEXELS} in all`);
}

/** RGB floats, from the top row down. */
export class Image {
  readonly texels: Float32Array;

  constructor(
    readonly width: i32,
    readonly height: i32,
    readonly sample: i32,
  ) {
    this.texels = new Float32Array(width * height * 3);
  }

  toMessage(): Message {
    const box = new Boxes(1);
    const filledRows = new Int32Array(2).fill(-1);
    const texels = this.texels;
    for (let row = 0, at = 0; row < this.height; row++) {
      let isFilled = false;
      for (let column = 0; column < this.width; column++) {
        for (let axis = 0; axis < 3; axis++, at++) {
          if (isFinite(texels[at])) box.include(0, axis, texels[at]);
          if (texels[at] !== 0) isFilled = true;
        }
      }
      if (isFilled) filledRows.fill(row, filledRows[0] < 0 ? 0 : 1);
    }
    const answer = new Message();
    answer.setFloats(VAT_IMAGE_TEXELS, texels);
    answer.setInt(VAT_IMAGE_WIDTH, this.width);
    answer.setInt(VAT_IMAGE_HEIGHT, this.height);
    answer.setInt(VAT_IMAGE_SAMPLE, this.sample);
    answer.setInts(VAT_IMAGE_FILLED_ROWS, filledRows);
    answer.setFloats(VAT_IMAGE_BOX, box.encode());
    return answer;
  }
}
