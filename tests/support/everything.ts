// A small crowd that uses every feature which has state of its own.
import { bake, createCrowd, LOOP } from './crowd.ts';
import { buildEverything, Nodes } from './graph.ts';
import { LOOK_AT, setChains } from './ik.ts';
import { place } from './math.ts';
import { startMorphingArm } from './morphs.ts';
import { Twin } from './twin.ts';
import { color, vector2, vector3 } from './variant.ts';

const SMALL_MESH = { rings: 8, sides: 4 };

export function bakeEverything(godot) {
  const scene = startMorphingArm(godot, SMALL_MESH).pack();
  const character = bake(godot, scene, { max_lod_count: 1, mirroring_enabled: true });
  character.get('rig').get_clip('sway').loop_mode = LOOP.linear;
  character.get('rig').get_clip('gulp').add_event('swallow', 0.5);
  setChains(godot, character, [{ name: 'tip', type: LOOK_AT, joint: 'B2' }]);
  const twin = new Twin(godot, scene, character);
  const nodes = new Nodes(godot, twin);
  const graph = nodes.graph(
    buildEverything(nodes, ['sway', 'sway', 'puff', 'sway', 'gulp', 'gulp', 'gulp'], ['B1', 'B2']),
  );
  godot.free(twin.model);
  return { character, graph };
}

export function createEverything(godot, { character, graph }, properties = {}) {
  const crowd = createCrowd(godot, character, { graph, instance_count: 7, ...properties });
  godot.assignArray(crowd, 'sequences', [godot.create('GatSequence', { name: 'both', clips: ['sway', 'puff'] })]);
  crowd.set_default_parameter('parameters/upper/blend_amount', 0.25);
  for (let id = 0; id < 7; id++) crowd.set_instance_transform(id, place([id, 0, 0]));
  return crowd;
}

/** Leaves each instance in the middle of something else. */
export function stir(crowd) {
  crowd.set_parameter(1, 'parameters/body/ground/move/blend_position', vector2(0.4, 0.5));
  crowd.set_parameter(1, 'parameters/stance/transition_request', 'busy');
  crowd.advance(0.1);
  crowd.travel(1, 'body/combo');
  crowd.play(2, 'both', 0.5);
  crowd.set_blend_position(2, 0.8, 1);
  crowd.play(3, 'gulp', 0);
  crowd.queue(3, 'sway');
  crowd.set_instance_mirrored(3, true);
  crowd.play_override(4, 'gulp');
  crowd.set_ik_target(4, 'tip', vector3(6, 2, 1), 0.75);
  crowd.set_blend_shape_value(5, 'Nose', 1.5);
  crowd.set_instance_color(5, color(0, 1, 0));
  crowd.remove_instance(6);
  crowd.advance(0.1);
  return crowd;
}
