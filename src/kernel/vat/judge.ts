// Measures how well one reading of a texture fits its mesh, so that the importer can choose among layouts.
import {
  VAT_NORMAL_AGREEMENT,
  VAT_NORMAL_LENGTH_ERROR,
  VAT_START_AS_OFFSETS,
  VAT_START_AS_POSITIONS,
  VAT_STRAIN,
} from '../layout.generated';
import { length3 } from '../matrix';
import { Message } from '../message';
import { distance3, dot3, Frame } from './frame';
import { Model } from './model';
import { Shading } from './shading';
import { Texels } from './texels';

export function judgeTexels(model: Model, texels: Texels): Message {
  const answer = new Message();
  const frame = new Frame(model.rest.vertexCount);
  const size = max<f64>(model.measureSize(), 1e-20);
  texels.readValues(frame.positions, 0);
  answer.setFloat(VAT_START_AS_OFFSETS, f32(meanDistance(frame.positions, frame.normals) / size));
  answer.setFloat(VAT_START_AS_POSITIONS, f32(meanDistance(frame.positions, model.rest.positions) / size));
  let strain: f64 = 0;
  for (let index = 0; index < texels.frameCount; index++) {
    texels.readPositions(frame, index);
    strain += meanStretch(model, frame.positions);
  }
  answer.setFloat(VAT_STRAIN, f32(strain / texels.frameCount / size));
  if (texels.hasNormals) judgeNormals(answer, model, texels, frame);
  return answer;
}

function meanDistance(first: Float32Array, second: Float32Array): f64 {
  let sum: f64 = 0;
  for (let at = 0; at < first.length; at += 3)
    sum += length3(first[at] - second[at], first[at + 1] - second[at + 1], first[at + 2] - second[at + 2]);
  return (sum * 3) / first.length;
}

/** Vertices that read another's texels tear away from their neighbours. */
function meanStretch(model: Model, positions: Float32Array): f64 {
  const indices = model.mesh.indices;
  let sum: f64 = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner] * 3;
    const to = indices[corner % 3 === 2 ? corner - 2 : corner + 1] * 3;
    sum += abs(distance3(positions, from, to) - distance3(model.rest.positions, from, to));
  }
  return sum / max(indices.length, 1);
}

function judgeNormals(answer: Message, model: Model, texels: Texels, frame: Frame): void {
  const shading = new Shading(model);
  const stored = texels.storedNormals;
  let agreement: f64 = 0;
  let lengthError: f64 = 0;
  let softCount = 0;
  for (let index = 0; index < texels.frameCount; index++) {
    texels.readPositions(frame, index);
    texels.readNormals(index);
    shading.shade(frame);
    for (let at = 0; at < stored.length; at += 3) {
      if (texels.isOnHardEdge[at / 3] !== 0) continue;
      const length = Mathf.sqrt(dot3(stored, at, stored, at));
      lengthError += abs(length - 1);
      if (length > 0) agreement += dot3(stored, at, frame.normals, at) / length;
      softCount++;
    }
  }
  answer.setFloat(VAT_NORMAL_AGREEMENT, softCount > 0 ? f32(agreement / softCount) : 1);
  answer.setFloat(VAT_NORMAL_LENGTH_ERROR, f32(lengthError / max(softCount, 1)));
}
