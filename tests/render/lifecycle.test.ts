// Each engine is checked for leaks when it stops.
import { describe, expect, inject, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { overwrite } from '../support/rebake.ts';
import { arm, RIGS } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';

function showArm(godot, properties = {}) {
  const stage = new Stage(godot, { size: [96, 96] }).look([0, 1, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, bake(godot, arm(godot)), { autoplay: 'bend', ...properties }));
  return { stage, crowd, first: stage.render() };
}

describe('a crowd', () => {
  const godot = useEngine({ renders: true });

  test('is there in its first frame, and moves', () => {
    const { stage, crowd, first } = showArm(godot);
    expect(first.coverage()).toBeGreaterThan(300);
    crowd.advance(0.5);
    expect(stage.render().overlap(first)).toBeLessThan(0.7);
  });

  test('survives leaving the tree and moving to another world', () => {
    const { stage, crowd, first } = showArm(godot);
    stage.viewport.remove_child(crowd);
    expect(stage.render().coverage()).toBe(0);
    const other = new Stage(godot, { size: [96, 96] }).look([0, 1, 5], [0, 1, 0]);
    other.add(crowd);
    expect(other.render().overlap(first)).toBe(1);
    expect(stage.picture().coverage()).toBe(0);
  });

  test('draws a character that was baked again in place, and so does a crowd that shares only the rig', () => {
    const { stage, crowd, first } = showArm(godot);
    const character = crowd.get('character');
    const sharer = stage.add(createCrowd(godot, character.duplicate(), { autoplay: 'bend', visible: false }));
    const scene = RIGS['a mirrored armature'](godot);
    const [newer, reference] = [bake(godot, scene), showArm(godot, { character: bake(godot, scene) })];
    overwrite(godot, character, newer);
    godot.frames(1);
    for (const moving of [crowd, reference.crowd, sharer]) moving.advance(0.5);
    expect(stage.render().overlap(reference.stage.picture())).toBe(1);
    expect(stage.picture().overlap(first)).toBeLessThan(0.7);
    const joint = newer.get('rig').get_joint_names().at(-1);
    expect(sharer.get_joint_transform(0, joint)).toEqual(crowd.get_joint_transform(0, joint));
  });

  test('keeps motion vectors for a compositor effect that asks for them, and only while it does', ({ skip }) => {
    skip(godot.singleton('RenderingServer').get_current_rendering_method() !== 'forward_plus');
    const { stage, crowd, first } = showArm(godot);
    const [effect, compositor] = [godot.create('CompositorEffect'), godot.create('Compositor')];
    godot.assignArray(compositor, 'compositor_effects', [effect]);
    stage.add(godot.create('WorldEnvironment', { compositor }));
    for (const isWanted of [true, false]) {
      effect.needs_motion_vectors = isWanted;
      godot.frames(2);
      expect([crowd.get('_gat_renderer').get('_has_motion'), stage.picture().overlap(first)]).toEqual([
        isWanted,
        expect.closeTo(1),
      ]);
    }
  });

  test('leaves a duplicate that draws by itself, after the original is freed', () => {
    const { stage, crowd, first } = showArm(godot);
    const copy = stage.add(crowd.duplicate());
    godot.free(crowd);
    expect(stage.render().overlap(first)).toBe(1);
    expect(copy.get_child_count()).toBe(0);
  });
});

// Godot 4.6 crashes as it starts OpenGL ES on a separate thread.
describe.skipIf(inject('renderer') === 'Compatibility ES')('with a separate render thread', () => {
  // With or without a crowd, the engine fails to finalize its device in this mode, which validation would report.
  const godot = useEngine({
    renders: true,
    args: ['--render-thread', 'separate'],
    validates: false,
    tolerated: /finalize|experimental|ObjectDB/,
  });

  test('a crowd draws, resizes and is freed', () => {
    const { stage, crowd, first } = showArm(godot);
    expect(first.coverage()).toBeGreaterThan(300);
    crowd.instance_count = 500;
    expect(stage.render().overlap(first)).toBe(1);
    godot.free(crowd);
    expect(stage.render().coverage()).toBe(0);
  });
});
