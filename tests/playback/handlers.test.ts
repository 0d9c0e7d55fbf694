// Whatever a handler does to its crowd, nothing is logged and the crowd carries on or goes quietly.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { morphingArm } from '../support/morphs.ts';

const IDLE = 1;
const SIGNALS = [
  'animation_started',
  'animation_finished',
  'animation_looped',
  'animation_event',
  'override_finished',
  'mixer_applied',
];
const ACTIONS = [
  'crowd.queue_free()',
  'crowd.get_parent().remove_child(crowd); crowd.queue_free()',
  'crowd.reparent(self)',
  'add_child(crowd.duplicate())',
  'crowd.instance_count = 0',
  'crowd.instance_count = 1',
  'crowd.instance_count = 300',
  'crowd.select_all().remove_instances()',
  'crowd.remove_instance(0); crowd.play(crowd.add_instance(), "gulp")',
  'crowd.character = null',
  'crowd.character = other',
  'crowd.character.rig = other.rig',
  'crowd.character.rig.mirroring_enabled = true',
  'crowd.select_all().play("sway", 0.1); crowd.select_all().play_override("puff")',
  'crowd.select_all().stop(); crowd.seek(1, 0.5)',
  'crowd.speed_scale = -1.0',
  'crowd.active = false',
  'crowd.autoplay = "gulp"',
  'crowd.root_motion_track = "B0"',
  'crowd.skinning = 1',
  'crowd.set_blend_shape_value(2, "Nose", 1.0); crowd.get_joint_transform(2, "B2")',
  'crowd.load_state.call_deferred(crowd.save_state())',
];

const godot = useEngine();
let characters;
beforeAll(() => {
  characters = [0, 1].map(() => {
    const character = bake(godot, morphingArm(godot), { max_lod_count: 1 });
    character.get('rig').get_clip('sway').loop_mode = LOOP.linear;
    character.get('rig').get_clip('sway').add_event('step', 0.5);
    return character;
  });
});

test.for(ACTIONS)('%s is safe in a handler of each signal', (action) => {
  const watcher = godot.script(`extends Node
var other: GatCharacter
var heard := []
func watch(crowd, name):
	crowd.connect(name, func(..._args):
		if name in heard: return
		heard.append(name)
		${action})
	crowd.play(1, "gulp")`);
  godot.add(watcher).other = characters[1];
  for (const signal of SIGNALS) {
    const character = Object.assign(characters[0].duplicate(), { rig: characters[0].get('rig').duplicate() });
    const properties = { instance_count: 3, autoplay: 'sway', callback_mode_process: IDLE, speed_scale: 20 };
    const crowd = godot.add(createCrowd(godot, character, properties), godot.add(godot.create('Node3D'), watcher));
    crowd.play_override(2, 'puff');
    watcher.watch(crowd, signal);
  }
  godot.frames(8);
  expect(watcher.get('heard').toSorted()).toEqual(SIGNALS.toSorted());
});
