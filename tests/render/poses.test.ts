// What the passes make of autoplay that changes, of poses that were handed back, and of poses that stand still.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { place, turn, upTo } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { Twin } from '../support/twin.ts';
import { nodePath, quaternion, vector2, vector3 } from '../support/variant.ts';
import { vary } from '../support/varied-clips.ts';

const godot = useEngine({ renders: true });
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

function addCrowd(properties) {
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 40], [0, 1, 0]);
  return stage.add(createCrowd(godot, soldier, { animation_lod_enabled: false, ...properties }));
}

function expectAgreement(crowd, ids, tolerance = 0.001) {
  godot.frames(2);
  const drawn = readDrawn(godot, crowd);
  for (const id of ids) expect(drawn.disagreement(id), `instance ${id}`).toBeLessThan(tolerance);
}

test('clips by weight, their changes and their fades are drawn as the queries give them, also after days', () => {
  const crowd = addCrowd({
    instance_count: 10,
    autoplay_clips: ['idle', 'walk', 'attack'],
    autoplay_speed_range: vector2(0.8, 1.2),
    rand_anim_offset: true,
    variation: vary(godot, { walk: 2 }),
  });
  crowd.advance(0.3);
  expectAgreement(crowd, upTo(10));
  Object.assign(crowd.get('variation'), { clip_change_interval: vector2(1, 2), clip_change_blend_time: 0.8 });
  for (const seconds of [0.4, 300000.7]) {
    crowd.advance(seconds);
    expect(upTo(10).some((id) => Object.keys(crowd.get_clip_weights(id)).length === 2)).toBe(true);
    expectAgreement(crowd, upTo(10));
  }
});

/** The source scene, fallen two metres from its origin, in a pose that no clip has. */
function addFallen(stage) {
  const twin = new Twin(godot, DEMO_MODEL, soldier, stage);
  const [skeleton] = twin.find('Skeleton3D');
  twin.pose('run', 0.2);
  twin.model.hide();
  skeleton.set_bone_pose_position(skeleton.find_bone('Hips'), vector3(2, 0.2, 0));
  const roll = (degrees) =>
    skeleton.set_bone_pose_rotation(skeleton.find_bone('Hips'), quaternion(...turn([1, 0, 1], degrees)));
  roll(80);
  return { model: twin.model, skeleton, roll };
}

const countPoses = (crowd, seconds) => {
  crowd.advance(seconds);
  godot.frames(1);
  return readDrawn(godot, crowd).poseCount;
};

test('a held pose is drawn as the queries give it: alone, under an override, in a fade, with root motion and scaled', () => {
  const crowd = addCrowd({ instance_count: 3, autoplay: 'walk', root_motion_track: nodePath('Hips') });
  const { model, skeleton } = addFallen(crowd.get_parent());
  for (const id of upTo(3)) crowd.copy_pose_from(id, model);
  crowd.play_override(1, 'wave', godot.create('GatOverrideOptions', { weight: 0.6 }));
  crowd.play(2, 'run', 1);
  crowd.advance(0.4);
  expectAgreement(crowd, upTo(3));
  crowd.root_motion_track = nodePath('');
  skeleton.set_bone_pose_scale(skeleton.find_bone('Head'), vector3(2, 2, 2));
  crowd.copy_pose_from(0, model);
  expectAgreement(crowd, upTo(3));
});

test('far away, each held pose is evaluated once, and again only when another takes its place', () => {
  const crowd = addCrowd({ instance_count: 300, autoplay: 'walk', animation_lod_enabled: true });
  Object.assign(crowd, { animation_lod_near: 1, animation_lod_far: 2, pose_sharing_distance: 2 });
  const { model, roll } = addFallen(crowd.get_parent());
  const fell = (id, degrees) => [roll(degrees), crowd.copy_pose_from(id, model)];
  godot.frames(2);
  // More than there is room for at first.
  for (const id of upTo(20)) {
    fell(id, 60 + id * 3);
    if (id === 10) godot.frames(1);
  }
  expectAgreement(crowd, [0, 10, 19]);
  expect(countPoses(crowd, 0)).toBe(0);
  fell(10, 170);
  fell(20, -70);
  expect(countPoses(crowd, 0)).toBeLessThan(12);
  expectAgreement(crowd, [0, 10, 19, 20]);
  expect(countPoses(crowd, 0)).toBe(0);
});

test('a held pose is culled by where its own skin is', () => {
  const crowd = addCrowd({});
  const { model, skeleton } = addFallen(crowd.get_parent());
  skeleton.reset_bone_poses();
  skeleton.set_bone_pose_position(skeleton.find_bone('Head'), vector3(15, 0, 0));
  crowd.copy_pose_from(0, model);
  const drawnAt = (x) => {
    crowd.set_instance_transform(0, place([x, 0, 0]));
    godot.frames(2);
    return crowd.get('_gat_renderer').get('info').get('is_drawn') ? readDrawn(godot, crowd).drawn() : [];
  };
  expect([drawnAt(-17), drawnAt(-200)]).toEqual([[0], []]);
});

test('a pose that is held, paused or finished is not evaluated again, until something changes it', () => {
  const crowd = addCrowd({ instance_count: 12, autoplay: 'walk' });
  const { model, roll } = addFallen(crowd.get_parent());
  godot.frames(2);
  expect([countPoses(crowd, 0.1), countPoses(crowd, 0)]).toEqual([12, 0]);
  crowd.select(upTo(12)).play('death', 0.2);
  crowd.copy_pose_from(0, model);
  crowd.pause(1);
  expect(countPoses(crowd, 0.1)).toBeGreaterThan(9);
  expect(countPoses(crowd, 30)).toBeGreaterThan(9);
  expect(countPoses(crowd, 0.1)).toBe(0);
  expectAgreement(crowd, [0, 1, 2]);
  const changes = [
    () => [roll(20), crowd.copy_pose_from(0, model)],
    () => crowd.seek(1, 0.3),
    () => crowd.play(2, 'attack', 0.3),
  ];
  for (const [id, change] of changes.entries()) {
    change();
    expect(countPoses(crowd, 0.2)).toBe(godot.hasCompute ? 1 : 12);
    expectAgreement(crowd, [id]);
    countPoses(crowd, 30);
    expect(countPoses(crowd, 0.1)).toBe(0);
    expectAgreement(crowd, [id]);
  }
});
