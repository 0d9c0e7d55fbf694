import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { createProject } from '../../tools/godot/project.ts';
import { listComplaints } from '../../tools/godot/run.ts';
import { ARCHITECTURE, exportRelease, LINUX_OPTIONS, TEMPLATE } from './exporting.ts';

const LIBRARY = `libgat_kernel.linux.${ARCHITECTURE}.so`;

/** Plays a saved character or bakes one, and prints the outcome as JSON. */
const GAME = `extends Node

func _ready() -> void:
	print(JSON.stringify(bake() if "bake" in OS.get_cmdline_user_args() else await play()))
	get_tree().quit()

func bake() -> Array:
	var baker := GatBaker.new()
	return [baker.bake(load("res://demo/character.glb")) != null, baker.get_error_message()]

func play() -> Array:
	var crowd := GatMultiMeshInstance3D.new()
	crowd.character = load("res://saved.res")
	crowd.instance_count = 2
	add_child(crowd)
	crowd.play(1, "bend")
	var start := crowd.get_joint_transform(1, "B2").origin
	var finished: Array = await crowd.animation_finished
	return finished + [crowd.get_joint_transform(1, "B2").origin.distance_to(start) > 0.1]
`;
const SCENE = `[gd_scene format=3]
[ext_resource type="Script" path="res://game.gd" id="1"]
[node name="Game" type="Node"]
script = ExtResource("1")
`;
const PLAYED = { outcome: [1, 'bend', true], complaints: [] };

function runGame(game, action) {
  const args = ['--headless', '--no-header', '--fixed-fps', '60', '--quit-after', '600', '--', action];
  const { status, stdout, stderr } = spawnSync(game, args, { encoding: 'utf8', timeout: 60_000 });
  expect(status, stderr).toBe(0);
  return { outcome: JSON.parse(stdout), complaints: listComplaints(stderr.split('\n')) };
}

const listLibraries = (game) => readdirSync(dirname(game)).filter((file) => file.startsWith('libgat'));

describe.skipIf(!existsSync(TEMPLATE))('an exported game', () => {
  let project;

  beforeAll(() => {
    project = createProject('export');
    const settings = join(project, 'project.godot');
    writeIfChanged(settings, readFileSync(settings, 'utf8').replace('demo/crowd.tscn', 'game.tscn'));
    writeIfChanged(join(project, 'game.gd'), GAME);
    writeIfChanged(join(project, 'game.tscn'), SCENE);
    copyFileSync(
      join(import.meta.dirname, '..', 'data', 'fixtures', 'v1', 'character.res'),
      join(project, 'saved.res'),
    );
  });

  test('can bake with the one library beside it, and has none of the dock', async () => {
    const game = await exportRelease(project, 'Linux', LINUX_OPTIONS, 'with/game.bin');
    const packed = readFileSync(join(dirname(game), 'game.pck'), 'latin1');
    expect([packed.includes('gat_baker.gdc'), packed.includes('/dock.gdc')]).toEqual([true, false]);
    expect(listLibraries(game)).toEqual([LIBRARY]);
    expect(runGame(game, 'bake')).toEqual({ outcome: [true, ''], complaints: [] });

    rmSync(join(dirname(game), LIBRARY));
    expect(runGame(game, 'play')).toEqual(PLAYED);
    expect(runGame(game, 'bake').outcome).toEqual([false, expect.stringContaining(`${LIBRARY} did not load. Keep it`)]);
  });

  test('with no library plays a saved character, logs nothing, and says why it cannot bake', async () => {
    // The template runs only here, so this platform is made one that the add-on has no library for.
    rmSync(join(project, 'addons', 'gat', 'bin', LIBRARY));
    const game = await exportRelease(project, 'Linux', LINUX_OPTIONS, 'without/game.bin');
    expect(listLibraries(game)).toEqual([]);
    expect(runGame(game, 'play')).toEqual(PLAYED);
    const reason = `this game was exported with no bake library for Linux ${ARCHITECTURE}. Bake in the editor on`;
    expect(runGame(game, 'bake')).toEqual({ outcome: [false, expect.stringContaining(reason)], complaints: [] });
  });
});
