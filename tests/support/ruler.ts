// A rig whose pose can be read like a ruler: B0 is at x = the clip's time, and at z = a number that names the clip.
import { bake, createCrowd, LOOP } from './crowd.ts';
import { originOf } from './math.ts';
import { slide, startArm } from './rigs.ts';

export const RULER_CLIPS = {
  loop: { z: 0, length: 1, loop_mode: LOOP.linear },
  once: { z: 100, length: 1, loop_mode: LOOP.none },
  pingpong: { z: 1, length: 1, loop_mode: LOOP.pingpong },
  long: { z: 2, length: 2.5, loop_mode: LOOP.linear },
};

/** `decorate` may add to each Animation. */
export function bakeRuler(godot, decorate = () => {}) {
  const builder = startArm(godot);
  for (const [name, { z, length, loop_mode }] of Object.entries(RULER_CLIPS)) {
    const track = slide('position', 'Skeleton:B0', [0, 0, z], [length, 0, z], length);
    decorate(builder.clip(name, length, [track], { loop_mode }), name);
  }
  return bake(godot, builder.pack());
}

/** A crowd of rulers in the tree, which can also play "row": loop, long and pingpong as a sequence. */
export function addRulers(godot, properties, decorate) {
  const crowd = godot.add(createCrowd(godot, bakeRuler(godot, decorate), properties));
  godot.assignArray(crowd, 'sequences', [
    godot.create('GatSequence', { name: 'row', clips: ['loop', 'long', 'pingpong'] }),
  ]);
  return crowd;
}

export function readRuler(crowd, id = 0) {
  const [time, , clip] = originOf(crowd.get_joint_transform(id, 'B0'));
  return { time, clip };
}
