import { BUILD_FILE_SURFACES, FILE_TASK, READ_FILE } from '../layout.generated';
import { Message } from '../message';
import { buildSurfaces } from './build/surfaces';
import { readFile } from './read';

export function performFileTask(message: Message): Message {
  const task = message.int(FILE_TASK);
  if (task === READ_FILE) return readFile(message);
  if (task === BUILD_FILE_SURFACES) return buildSurfaces(message);
  throw new Error('the request names an unknown task');
}
