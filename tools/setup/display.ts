// Gives the engine somewhere to open its window: Godot's headless mode has no renderer.

import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { Socket } from 'node:net';
import { findProgram } from './programs.ts';
import { explain } from './report.ts';
import { ensureInstalled } from './system-packages.ts';

export interface Display {
  /** The whole environment for a program that is to draw on this display. */
  env: NodeJS.ProcessEnv;
  isVirtual: boolean;
  /** Stops the virtual display, as the end of this process also does. */
  close(): void;
}

export interface DisplayOptions {
  /** Keeps windows off the user's screen. Ignored on macOS and Windows, where Godot cannot use Xvfb. */
  virtual?: boolean;
}

const HAS_NATIVE_WINDOWS = process.platform === 'win32' || process.platform === 'darwin';
/** Xvfb prints its display number when it is ready. A reset between clients would refuse the next one. */
const XVFB_ARGS = ['-displayfd', '1', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp', '-noreset'];
/**
 * Runs its arguments until stdin closes, which the kernel sees to even if this process is killed outright.
 * The shell gives up its own copies of the output pipes, so that they close when Xvfb ends.
 */
const WATCHDOG = '"$@" & exec >&- 2>&-; read -r _; kill $!; wait';

export function hasDisplay(): boolean {
  return HAS_NATIVE_WINDOWS || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The user's display if there is one, else a fresh Xvfb, which is installed if it is missing. */
export async function openDisplay(options: DisplayOptions = {}): Promise<Display> {
  if (HAS_NATIVE_WINDOWS || (hasDisplay() && !options.virtual)) {
    return { env: { ...process.env }, isVirtual: false, close: () => {} };
  }
  const xvfb = await ensureInstalled({
    name: 'Xvfb',
    packages: { 'apt-get': ['xvfb'], dnf: ['xorg-x11-server-Xvfb'], pacman: ['xorg-server-xvfb'] },
    find: () => findProgram('Xvfb'),
  });
  return startXvfb(xvfb).catch((error: unknown) => {
    throw explain(`start ${xvfb}`, error, 'Reinstall it, or run this on a desktop.');
  });
}

/**
 * Left to choose, Xvfb counts up from :0 and can replace the socket file of a desktop's own server.
 * A random number also keeps processes that start together apart.
 */
function pickFreeDisplay(): string {
  const number = randomInt(1000, 59_000);
  return existsSync(`/tmp/.X11-unix/X${number}`) ? pickFreeDisplay() : `:${number}`;
}

function startXvfb(xvfb: string): Promise<Display> {
  // Detached, so that Ctrl-C does not take the display from an engine that is still shutting down.
  const watchdog = spawn('/bin/sh', ['-c', WATCHDOG, 'sh', xvfb, pickFreeDisplay(), ...XVFB_ARGS], { detached: true });
  const close = (): void => void watchdog.stdin.destroy();

  return new Promise((succeed, fail) => {
    let number = '';
    let log = '';
    watchdog.stderr.on('data', (chunk: Buffer) => {
      log += chunk;
    });
    watchdog.stdout.on('data', (chunk: Buffer) => {
      number += chunk;
      if (!number.endsWith('\n')) return;
      // Xvfb closes stdout after the number, so from here on its end means nothing.
      watchdog.stdout.off('end', close);
      // An open display must not keep this process alive.
      watchdog.unref();
      for (const pipe of watchdog.stdio) (pipe as Socket).unref();
      const { WAYLAND_DISPLAY: _, ...env } = process.env;
      succeed({ env: { ...env, DISPLAY: `:${number.trim()}` }, isVirtual: true, close });
    });
    watchdog.stdout.on('end', close);
    watchdog.on('error', fail);
    watchdog.on('close', () => fail(new Error(`it ended before it was ready (${log.trim() || 'no message'})`)));
  });
}
