// Prints the engine for CI. Debian's is preferred to one on PATH, which has no export template or validation layers.
import { runCommand } from '../command.ts';
import { ensureGodot } from './godot.ts';
import { canInstallFromDebian, installFromDebian } from './godot-debian.ts';

await runCommand(async () =>
  console.log(canInstallFromDebian() ? await installFromDebian() : (await ensureGodot()).path),
);
