// A crowd that takes a trace's commands, and what can be seen of it after each step.
import { join } from 'node:path';
import { createCrowd } from '../../support/crowd.ts';
import { place, turn } from '../../support/math.ts';
import { tagged } from '../../support/variant.ts';
import { INSTANCES } from './script.ts';

export const FOLDER = join(import.meta.dirname, '..', '..', 'data', 'traces');
const LISTENER = `extends RefCounted
var heard := []
func listen(crowd):
	for name in ["animation_started", "animation_finished", "animation_looped", "animation_event", "override_finished"]:
		crowd.connect(name, func(...args): heard.append([name] + args.slice(0, 3)))
func take():
	var taken := heard
	heard = []
	return taken
`;

export class TraceStage {
  constructor(godot, { properties, hasGraph }) {
    const load = (file) => godot.load(join(FOLDER, file));
    const graph = hasGraph ? load('graph.tres') : null;
    this.godot = godot;
    this.crowd = godot.add(createCrowd(godot, load('actor.res'), { instance_count: INSTANCES, graph, ...properties }));
    const gaits = godot.create('GatSequence', { name: 'gaits', clips: ['idle', 'walk', 'run'] });
    godot.assignArray(this.crowd, 'sequences', [gaits]);
    for (let id = 0; id < INSTANCES; id++)
      this.crowd.set_instance_transform(id, place([id, 0, 0], turn([0, 1, 0], id * 20)));
    this.listener = godot.script(LISTENER);
    this.listener.listen(this.crowd);
  }

  /** Returns how many commands were refused, the signals in order, and three instances: the two commanded, and another by turns. */
  step(commands, number) {
    const refusals = this.godot.errorsOf(() => {
      for (const [method, ...args] of commands) this.crowd[method](...args.map((value) => this.toVariant(value)));
    });
    const ids = [...commands.map(([method, id]) => (/^(set|advance)$/.test(method) ? number % INSTANCES : id))];
    return [refusals.length, this.listener.take(), ids.map((id) => this.describe(id))];
  }

  toVariant(value) {
    if (value.override) return this.godot.create('GatOverrideOptions', value.override);
    return value.variantType ? tagged(value.variantType, [...value.values]) : value;
  }

  describe(id) {
    const { crowd } = this;
    const weights = Object.entries(crowd.get_clip_weights(id)).filter(([, weight]) => Math.abs(weight) > 0.0001);
    const getters = [
      'get_current_clip',
      'is_playing',
      'get_current_animation_position',
      'get_queue',
      'get_override_clip',
    ];
    return [...getters.map((getter) => crowd[getter](id)), weights.sort(), [...crowd.get_joint_transform(id, 'B4')]];
  }
}
