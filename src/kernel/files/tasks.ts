import { Message } from '../message';

export function performFileTask(_message: Message): Message {
  throw new Error('the request names an unknown task');
}
