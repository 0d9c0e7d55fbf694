import { FILE_CONTENT, FILE_FORMAT, FORMAT_OBJ, FORMAT_PLY } from '../layout.generated';
import { Message } from '../message';
import { answerWith } from './answer';
import { FileMesh } from './file_mesh';
import { readObj } from './formats/obj';
import { readPly } from './formats/ply';
import { openSource } from './input/open';

export function readFile(request: Message): Message {
  const mesh = new FileMesh(openSource(request.ints(FILE_CONTENT + 1), request.int(FILE_CONTENT)));
  const format = request.int(FILE_FORMAT);
  if (format === FORMAT_OBJ) readObj(mesh);
  else if (format === FORMAT_PLY) readPly(mesh);
  else throw new Error('the request names an unknown format');
  return answerWith(mesh);
}
