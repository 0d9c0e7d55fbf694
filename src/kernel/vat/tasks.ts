import {
  VAT_BUILD_MESH,
  VAT_DECODE,
  VAT_EXPORT_SURFACE,
  VAT_FILE,
  VAT_FIND_LOOKUP,
  VAT_JUDGE_TEXELS,
  VAT_MEASURE_GAP,
  VAT_POSE,
  VAT_QUANTIZE,
  VAT_READ_TEXELS,
  VAT_TASK,
  VAT_WRITE_TEXELS,
} from '../layout.generated';
import { Message } from '../message';
import { draftPoses, draftTexels } from './drafts';
import { exportSurface, writeTexels } from './export';
import { decodeExr } from './exr';
import { EXR_MAGIC } from './exr_header';
import { Image } from './image';
import { judgeTexels } from './judge';
import { findLookup } from './lookup';
import { Model } from './model';
import { decodePng, PNG_MAGIC } from './png';
import { measureGap, quantize } from './records';
import { buildRestMesh } from './rest_mesh';
import { Texels } from './texels';

export function performVatTask(request: Message): Message {
  const task = request.int(VAT_TASK);
  if (task === VAT_DECODE) return decodeImage(request).toMessage();
  if (task === VAT_FIND_LOOKUP) return findLookup(request);
  if (task === VAT_QUANTIZE) return quantize(request);
  if (task === VAT_MEASURE_GAP) return measureGap(request);
  if (task === VAT_WRITE_TEXELS) return writeTexels(request);
  if (task === VAT_EXPORT_SURFACE) return exportSurface(request);
  const model = new Model(request);
  if (task === VAT_BUILD_MESH) return buildRestMesh(model);
  if (task === VAT_POSE) return draftPoses(request, model);
  if (task === VAT_READ_TEXELS) return draftTexels(request, model, new Texels(request, model));
  if (task === VAT_JUDGE_TEXELS) return judgeTexels(model, new Texels(request, model));
  throw new Error('the request names an unknown task');
}

function decodeImage(request: Message): Image {
  const bytes = request.bytes(VAT_FILE);
  if (bytes.length >= 8 && load<u32>(bytes.dataStart) === EXR_MAGIC) return decodeExr(bytes);
  if (bytes.length >= 8 && load<u32>(bytes.dataStart) === PNG_MAGIC) return decodePng(bytes);
  throw new Error('it is neither an EXR nor a PNG file');
}
