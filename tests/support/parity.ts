// The checks that hold for every character: joints, silhouettes and the joint texture against Godot's own playback.
import { vec3 } from 'gl-matrix';
import { expect } from 'vitest';
import { bake, createCrowd, SKINNING } from './crowd.ts';
import { readDrawn } from './gpu.ts';
import { Stage } from './stage.ts';
import { Twin } from './twin.ts';

const MOMENTS = [0, 0.23, 0.51, 0.77, 0.98];
const MOST_CLIPS_DRAWN = 4;

/** The same view of a crowd's instance and of the scene that it was baked from. */
export class Comparison {
  constructor(godot, scene, { character = bake(godot, scene), ...properties } = {}) {
    this.godot = godot;
    this.character = character;
    this.rig = character.get('rig');
    this.stages = [new Stage(godot), new Stage(godot)];
    this.crowd = this.stages[0].add(createCrowd(godot, character, { skinning: SKINNING.linear, ...properties }));
    this.twin = new Twin(godot, scene, character, this.stages[1].viewport);
  }

  pose(clip, time) {
    this.crowd.play(0, clip);
    this.crowd.seek(0, time);
    this.twin.pose(clip, time);
  }

  frame(bounds) {
    const size = bounds.slice(3);
    const centre = vec3.scaleAndAdd([], bounds.slice(0, 3), size, 0.5);
    const range = vec3.length(size) * 1.3;
    for (const stage of this.stages) {
      Object.assign(stage.camera, { near: range / 100, far: range * 10 });
      stage.look(vec3.scaleAndAdd([], centre, vec3.normalize([], [0.5, 0.4, 1]), range), centre);
    }
  }

  /** The crowd's picture, then the twin's. */
  render() {
    this.godot.frames(1);
    return this.stages.map((stage) => stage.picture());
  }
}

export function expectParity(godot, scene, name) {
  const comparison = new Comparison(godot, scene);
  const { crowd, twin, rig } = comparison;
  const clips = rig.get_clip_names();
  // The reference is the whole mesh: each renderer chooses the engine's own levels differently.
  for (const mesh of twin.find('MeshInstance3D')) mesh.lod_bias = 1000;
  expect(twin.joints.size).toBeGreaterThan(0);
  expect(twin.errorOf(crowd), 'joints while nothing plays').toBeLessThan(0.003);
  comparison.frame(rig.get('_still_clip').get_bounds());
  expectSamePicture(comparison, `${name} still`);

  for (const [index, clip] of clips.entries()) {
    const length = rig.get_clip(clip).get('length');
    const isDrawn = index % Math.ceil(clips.length / MOST_CLIPS_DRAWN) === 0;
    comparison.frame(rig.get_clip(clip).get_bounds());
    for (const [order, moment] of MOMENTS.entries()) {
      comparison.pose(clip, moment * length);
      expect(twin.errorOf(crowd), `joints of ${clip} at ${moment}`).toBeLessThan(0.003);
      if (isDrawn && order % 2 === 1) expectSamePicture(comparison, `${name} ${clip} ${moment}`);
    }
  }

  crowd.skinning = SKINNING.dualQuaternion;
  godot.frames(1);
  expectSameJoints(comparison, 'under dual quaternions');
}

function expectSamePicture(comparison, label) {
  const [actual, expected] = comparison.render();
  expect(expected.save(`${label} twin`).coverage(), label).toBeGreaterThan(100);
  expect(actual.save(label).overlap(expected), `silhouette of ${label}`).toBeGreaterThanOrEqual(0.97);
  expectSameJoints(comparison, label);
}

function expectSameJoints({ godot, crowd, twin }, label) {
  expect(readDrawn(godot, crowd).disagreement() / twin.size, `joint texture, ${label}`).toBeLessThan(0.0005);
}

/** Compares colours, not just outlines. Returns the crowd's picture. */
export function expectSameLook(comparison, label) {
  const [actual, expected] = comparison.render();
  expect(actual.save(label).differences(expected.save(`${label} twin`)) / expected.coverage()).toBeLessThan(0.02);
  return actual;
}
