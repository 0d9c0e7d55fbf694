// Owns the engine's process and socket, so that tests can call the engine without awaiting each call.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { runAsWorker } from 'synckit';
import { runGodot } from '../../tools/godot/run.ts';

const sessions = [];

async function start(project, args, env) {
  const server = createServer({ noDelay: true }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const outcome = runGodot(project, [...args, '--', String(server.address().port)], { env });
  const ended = outcome.then(({ lines }) => Promise.reject(new Error(`The engine stopped:\n${lines.join('\n')}`)));
  ended.catch(() => {});
  const [socket] = await Promise.race([once(server, 'connection'), ended]).finally(() => server.close());
  socket.on('error', () => {});
  return sessions.push({ socket, chunks: socket[Symbol.asyncIterator](), outcome, ended }) - 1;
}

function send(socket, bytes) {
  socket.write(Buffer.concat([Buffer.from(Int32Array.of(bytes.length).buffer), bytes]));
}

async function exchange(index, request) {
  const { socket, chunks, ended } = sessions[index];
  send(socket, request);
  const received = [];
  for (let size = 0, wanted = 4; size < wanted; ) {
    const { value } = await chunks.next().catch(() => ({}));
    if (!value) return ended;
    received.push(value);
    size += value.length;
    if (wanted === 4 && size >= 4) wanted += Buffer.concat(received).readInt32LE();
  }
  return Buffer.concat(received).subarray(4);
}

function stop(index, request) {
  const { socket, outcome } = sessions[index];
  send(socket, request);
  return outcome.finally(() => socket.destroy());
}

runAsWorker((action, ...args) => ({ start, exchange, stop })[action](...args));
