// Whatever a game does to a crowd from inside one of its signals.
import { beforeAll, describe, expect, test } from 'vitest';
import { createFolder, numbered } from '../sequences/files.ts';
import { bake } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { bakeEverything, createEverything, stir } from '../support/everything.ts';
import { arm } from '../support/rigs.ts';

const godot = useEngine();
const SIGNALS = [
  'animation_event',
  'animation_finished',
  'animation_looped',
  'animation_started',
  'override_finished',
  'mixer_applied',
];
const ACTIONS = [
  'crowd.queue_free()',
  'crowd.get_parent().remove_child(crowd)',
  'crowd.get_parent().free()',
  'crowd.character = null',
  'crowd.character = other; crowd.graph = null',
  'crowd.instance_count = 0',
  'crowd.instance_count = 500',
  'crowd.select_all().remove_instances()',
  'crowd.select_all().stop()',
  'crowd.select_all().play("puff", 0.2)',
  'crowd.graph = null',
  'crowd.speed_scale = -1.0',
  'crowd.active = false',
  'crowd.character.rig.mirroring_enabled = false',
  'crowd.character.rig.get_clip("gulp").remove_event("swallow")',
  'crowd.save_state(); crowd.duplicate().free()',
];

const write = (action) => `extends RefCounted
var crowd: GatMultiMeshInstance3D
var other: GatCharacter
var calls := 0

func listen(name: String) -> void:
	crowd.connect(name, handle)

func handle(..._args) -> void:
	calls += 1
	if calls == 1:
		${action}

func step() -> void:
	if is_instance_valid(crowd):
		crowd.advance(0.25)

func finish() -> void:
	if is_instance_valid(crowd) and crowd.get_parent() == null:
		crowd.free()
`;

let parts;
let other;
beforeAll(() => {
  parts = bakeEverything(godot);
  other = bake(godot, arm(godot));
});

test('freeing the crowd itself at once is refused by Godot, as for any node, and the crowd plays on', () => {
  const crowd = stir(godot.add(createEverything(godot, parts)));
  const game = Object.assign(godot.script(write('crowd.free()')), { crowd });
  game.listen('mixer_applied');
  expect(godot.errorsOf(() => game.step()).join()).toMatch(/free a locked object/);
  game.step();
  expect(game.get('calls')).toBe(2);
});

test.for(['mesh_changed', 'files_changed', 'finished'])(
  "a handler of a sequence's %s may free its parent",
  (signal) => {
    const holder = godot.add(godot.create('Node'), godot.add(godot.create('Node')));
    const settings = {
      playing: true,
      loop: false,
      wait_for_frames: true,
      path: createFolder('freed', numbered([1, 2])),
    };
    const sequence = godot.add(godot.create('GatMeshSequence3D', settings), holder);
    const game = godot.script(`extends RefCounted
var node: Node
func listen(name: String) -> void:
	node.connect(name, func(): node.get_parent().free())
func is_gone() -> bool:
	return not is_instance_valid(node)
`);
    Object.assign(game, { node: sequence }).listen(signal);
    godot.frames(20);
    expect(game.is_gone()).toBe(true);
  },
);

describe.for(SIGNALS)('in a handler of %s', (signal) => {
  test.for(ACTIONS)('%s is safe', (action) => {
    const holder = godot.add(godot.create('Node'), godot.add(godot.create('Node')));
    const crowd = stir(
      godot.add(createEverything(godot, { ...parts, character: parts.character.duplicate_deep(2) }), holder),
    );
    const game = Object.assign(godot.script(write(action)), { crowd, other });
    godot.frames(1);
    game.listen(signal);
    for (let step = 0; step < 10; step++) game.step();
    godot.frames(1);
    game.finish();
    expect(game.get('calls')).toBeGreaterThan(0);
  });
});
