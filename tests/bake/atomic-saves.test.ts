// A save that cannot finish leaves the earlier file whole.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, inject, test } from 'vitest';
import { ensureGodot } from '../../tools/setup/godot.ts';
import { DEMO_MODEL } from '../support/crowd.ts';

const { path: program } = await ensureGodot();
const { project } = inject('godot');
const folder = join(project, 'atomic');
const EXPORTER = `extends SceneTree
func _initialize() -> void:
	var exchange := GatExchange.new()
	var is_saved := exchange.save_rig_json(GatBaker.new().bake(load("${DEMO_MODEL}")).rig, "res://atomic/saved")
	printerr(exchange.get_error_message())
	quit(int(not is_saved))
`;
const BAKE = ['res://addons/gat/cli/bake.gd', '--', DEMO_MODEL, '--output=atomic'];
/** A limit on the size of files stands in for the disk's. Passing it kills the writer, unless that is trapped. */
const [KILLED, FULL] = ['ulimit -c 0; ulimit -f 16', 'trap "" XFSZ; ulimit -f 16'];

function run(args, preamble = 'true') {
  const command = [`${preamble}; exec "$@"`, 'sh', program, '--path', project, '--headless', '--script', ...args];
  return spawnSync('sh', ['-c', ...command], { encoding: 'utf8' });
}

describe.skipIf(process.platform === 'win32').for([
  ['a character', BAKE, 'character.crowd.res'],
  ['a rig as JSON', ['res://atomic-exporter.gd'], 'saved'],
])('%s', ([, args, name]) => {
  let earlier;
  const isWhole = () => readFileSync(join(folder, name)).equals(earlier);

  beforeEach(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    writeFileSync(join(project, 'atomic-exporter.gd'), EXPORTER);
    expect(run(args).status).toBe(0);
    earlier = readFileSync(join(folder, name));
  });

  test('outlasts a kill in the middle of writing, and a full disk', () => {
    const full = run(args, FULL);
    expect([full.status, full.stderr]).toEqual([1, expect.stringMatching(/Cannot save .*(has room|Free some space)/)]);
    expect([readdirSync(folder), isWhole()]).toEqual([[name], true]);
    expect([run(args, KILLED).signal, isWhole()]).toEqual(['SIGXFSZ', true]);
  });

  test('outlasts a folder that is read-only', () => {
    chmodSync(folder, 0o555);
    // Root may write anywhere, unless it gives that up.
    const refused = run(args, process.getuid() === 0 ? 'set -- setpriv --bounding-set=-dac_override "$@"' : 'true');
    chmodSync(folder, 0o755);
    expect([refused.status, refused.stderr, isWhole()]).toEqual([1, expect.stringMatching(/Cannot save .*writ/), true]);
  });
});
